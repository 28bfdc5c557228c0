import { Overview, type TerritorySummary } from '@highball/contracts';
import { iso } from '@highball/dispatch';
import { Controller, Get } from '@nestjs/common';
import { API, Route } from '../http/route';
import { Present } from '../record/present';
import { Center, pathOf, type ServedTerritory } from './center';

@Controller(API)
export class OverviewController {
  constructor(
    private readonly center: Center,
    private readonly present: Present,
  ) {}

  @Get('territories')
  @Route('watch', 'Every territory of this office: its address, modes, desks, trains and alarms', {
    answer: Overview,
  })
  list(): Overview {
    return { territories: this.center.territories.map((each) => this.summaryOf(each)) };
  }

  private summaryOf({ present, duty }: ServedTerritory): TerritorySummary {
    const { territory } = present;
    const { seq, objects, controlPoints, desks, trains, alarms } = present.shown;
    return {
      id: territory.id,
      name: territory.name,
      path: pathOf(territory.id),
      current: present === this.present,
      timeZone: territory.timeZone,
      time: iso(present.timeMs),
      seq,
      journalDown: duty.journalDown,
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
