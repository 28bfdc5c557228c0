import { Overview, type TerritorySummary } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { Controller, Get } from '@nestjs/common';
import { API, Route } from '../http/route';
import { Recorder } from '../record/recorder';
import { Center, pathOf, type ServedTerritory } from './center';

@Controller(API)
export class OverviewController {
  constructor(
    private readonly center: Center,
    private readonly recorder: Recorder,
  ) {}

  @Get('territories')
  @Route('watch', 'Every territory of this office: its address, modes, desks, trains and alarms', {
    answer: Overview,
  })
  list(): Overview {
    return { territories: this.center.territories.map((each) => this.summaryOf(each)) };
  }

  private summaryOf({ options: { territory, clock }, recorder }: ServedTerritory): TerritorySummary {
    const { seq, objects, controlPoints, desks, trains, alarms } = recorder.shown;
    return {
      id: territory.id,
      name: territory.name,
      path: pathOf(territory.id),
      current: recorder === this.recorder,
      timeZone: territory.timeZone,
      time: iso(Math.max(clock.nowMs(), recorder.lastTimeMs)),
      seq,
      journalDown: recorder.down,
      stale: Object.values(controlPoints).some(({ codeLine }) => codeLine === 'down'),
      controlPoints,
      zones: Object.values(territory.zones).map(({ id, name }) => ({
        id,
        name,
        state: objects[id]?.state ?? 'unknown',
        stale: objects[id]?.stale ?? true,
      })),
      desks: Object.values(desks),
      trains: Object.values(trains),
      alarms: Object.values(alarms),
    };
  }
}
