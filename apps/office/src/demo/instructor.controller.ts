import { FAULT_TARGETS, InstructorAction, InstructorView, type Session } from '@highball/contracts';
import { ConflictException, Controller, Get, Inject, NotFoundException, Post } from '@nestjs/common';
import { Caller } from '../access/access.guard';
import { JsonBody } from '../http/input';
import { checkHeading, checkName } from '../http/names';
import { API, Route } from '../http/route';
import type { Instructor, OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { OPTIONS } from '../tokens';

const errors = { 404: 'This office is not a demo' };

@Controller(`${API}/demo/instructor`)
export class InstructorController {
  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    private readonly recorder: Recorder,
  ) {}

  @Get()
  @Route('run-demo', "The simulated railroad's true trains and faults", { answer: InstructorView, errors })
  view(): InstructorView {
    return this.instructor().view();
  }

  @Post()
  @Route('run-demo', 'Place, turn or remove a train, work a hand switch, or start or mend a fault', {
    body: InstructorAction,
    answer: InstructorView,
    errors: { ...errors, 409: 'It cannot be done now' },
  })
  async act(
    @Caller() { user }: Session,
    @JsonBody(InstructorAction) action: InstructorAction,
  ): Promise<InstructorView> {
    const instructor = this.instructor();
    this.check(action, instructor.view());
    const reason = instructor.act(action);
    if (reason !== undefined) throw new ConflictException(reason);
    await this.recorder.recordOrOwe([{ type: 'instructor', action, user }]);
    return instructor.view();
  }

  private check(action: InstructorAction, { trains, faults }: InstructorView): void {
    const { tracks, devices, controlPoints, headings } = this.options.territory;
    const names = {
      track: Object.keys(tracks),
      device: Object.keys(devices),
      'control-point': Object.keys(controlPoints),
      train: trains.map(({ train }) => train),
    };
    const handSwitches = names.device.filter((id) => devices[id]?.hand);
    switch (action.action) {
      case 'place':
        checkName('track', action.track, 'track', names.track);
        checkHeading(action.heading, headings);
        if (action.from !== undefined) checkName('from', action.from, 'hand switch', handSwitches);
        break;
      case 'hand':
      case 'spur':
        checkName('switch', action.switch, 'hand switch', handSwitches);
        if (action.action === 'spur') checkName('train', action.train, 'train', names.train);
        break;
      case 'remove':
      case 'turn':
        checkName('train', action.train, 'train', names.train);
        break;
      case 'mend': {
        const known = [...faults.map(({ target }) => target), ...Object.values(names).flat()];
        checkName('target', action.target, 'target of a fault', known);
        break;
      }
      case 'fault': {
        const kind = FAULT_TARGETS[action.type];
        checkName('target', action.target, kind.replace('-', ' '), names[kind]);
        break;
      }
    }
  }

  private instructor(): Instructor {
    const instructor = this.options.demo?.instructor;
    if (!instructor) throw new NotFoundException('This office is not a demo.');
    return instructor;
  }
}
