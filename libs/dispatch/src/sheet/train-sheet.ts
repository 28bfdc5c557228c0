import type { JournalEvent, SheetLayout, SheetStation, TrainSheet } from '@highball/contracts';
import { amend } from './amendments';
import { DirectiveLog } from './directive-log';
import { crewsIn, timetablesIn, unusualIn, weatherIn } from './entered';
import type { EntryBook } from './entry-book';
import { Incidents } from './incidents';
import { Movements } from './movements';
import { later, Paper } from './scene';
import { stationsOf, type Station } from './stations';

const forPrint = (stations: Station[]): SheetStation[] =>
  stations.map(({ stationId, name, kind, milepost, distanceMi, bounded }) => ({
    ...{ stationId, name, kind, milepost, distanceMi, bounded },
  }));

/** The dispatcher's record of 49 CFR 228.17. */
export class TrainSheetPaper extends Paper {
  private readonly movements = new Movements(this.scene);
  private readonly incidents = new Incidents(this.scene);
  private readonly directives = new DirectiveLog(this.scene);
  private stations = stationsOf(this.scene.territory);
  private readonly layouts = [this.layoutFrom(this.scene.opening.time)];

  protected take(event: JournalEvent): void {
    this.incidents.take(event);
    this.directives.take(event);
    if (event.type === 'train') this.movements.take(event, this.stations);
    if (event.type !== 'office-started') return;
    this.stations = stationsOf(this.scene.territory);
    const layout = this.layoutFrom(event.time);
    const same = JSON.stringify({ ...this.layouts.at(-1), from: event.time }) === JSON.stringify(layout);
    if (!same) this.layouts.push(layout);
  }

  finish(book: EntryBook, timetableFiles: string[] = []): TrainSheet {
    const { scene } = this;
    const { span } = scene;
    const movements = amend(this.movements.all, book.chains('train'))
      .filter(({ phantom, line, endedAt }) => !phantom && scene.touches(line.at, endedAt))
      .sort((one, other) => one.line.at.localeCompare(other.line.at));
    const layouts = this.layouts.flatMap((layout, index) => {
      const [from, to] = [later(layout.from, span.from), this.layouts[index + 1]?.from ?? span.to];
      const lines = movements
        .filter(({ line, endedAt = to }) => line.at < to && endedAt >= from)
        .map(({ line }) => ({ ...line, carriedIn: line.at < span.from }));
      return from < to ? [{ ...layout, from, lines }] : [];
    });
    return {
      ...scene.head(),
      timetables: timetablesIn(book, span),
      ...(timetableFiles.length > 0 && { timetableFiles }),
      weather: weatherIn(book, span, scene.territory.timeZone),
      crews: crewsIn(book, span),
      layouts,
      directives: this.directives.list(),
      incidents: this.incidents.list(),
      unusual: unusualIn(book, span),
    };
  }

  private layoutFrom(from: string): Omit<SheetLayout, 'lines'> {
    return { from, headings: this.scene.territory.headings, stations: forPrint(this.stations) };
  }
}
