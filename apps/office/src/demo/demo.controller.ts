import { Demo, DemoSpeed, type Session } from '@highball/contracts';
import { Controller, Get, Inject, NotFoundException, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { JsonBody } from '../http/input';
import { API, Route } from '../http/route';
import type { DemoDesk, OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';

const errors = { 404: 'This office is not a demo' };

@Controller(`${API}/demo`)
export class DemoController {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
  ) {}

  @Get()
  @Route('watch', "The demo's speed and guide", { answer: Demo, errors })
  describe(): Demo {
    const desk = this.desk();
    return {
      speed: this.options.clock.speed(),
      guide: desk.guide,
      ...(desk.instructor && { instructor: true }),
    };
  }

  @Post('speed')
  @Route('run-demo', "Set the demo's speed; 0 stops its clock", { body: DemoSpeed, answer: Demo, errors })
  async setSpeed(@Caller() { user }: Session, @JsonBody(DemoSpeed) { speed }: DemoSpeed): Promise<Demo> {
    this.desk().setSpeed(speed);
    await this.recorder.recordOrOwe([{ type: 'clock', speed, user }]);
    return this.describe();
  }

  private desk(): DemoDesk {
    if (!this.options.demo) throw new NotFoundException('This office is not a demo.');
    return this.options.demo;
  }
}
