import { Advice } from '@highball/contracts';
import { Controller, Get } from '@nestjs/common';
import { API, Route } from '../http/route';
import { Advisor } from './advisor';

@Controller(`${API}/advice`)
export class AdviceController {
  constructor(private readonly advisor: Advisor) {}

  @Get()
  @Route('watch', 'Whether each freight can go, and which trains will be held', { answer: Advice })
  advice(): Promise<Advice> {
    return this.advisor.now();
  }
}
