import { Departure } from '@highball/contracts';
import { Controller, Get } from '@nestjs/common';
import * as z from 'zod';
import { API, Route } from '../http/route';
import { Timetable } from './timetable';

const answer = z.object({ departures: z.array(Departure) });

@Controller(`${API}/departures`)
export class DeparturesController {
  constructor(private readonly timetable: Timetable) {}

  @Get()
  @Route('watch', "The timetable's trains that wait at their entries, and the next ones due", { answer })
  list(): z.infer<typeof answer> {
    return { departures: this.timetable.departures() };
  }
}
