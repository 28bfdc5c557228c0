// Counts what directives and on-board units did in a run. It judges nothing.
import type { Railroad, Train } from '@highball/railroad';
import { directivesIn } from './paperwork';

export class Tally {
  private readonly happened = new Map<string, Set<string>>();
  private readonly trains = new Map<Train, { neverBrakes: boolean }>();

  constructor(private readonly railroad: Railroad) {}

  /** Between steps, and so at least once a minute. */
  look(): void {
    const { world } = this.railroad;
    for (const { type, number } of directivesIn(this.railroad)) this.note(`${type}Held`, number);
    for (const train of world.trains)
      this.trains.set(train, { neverBrakes: world.faulted('never-brakes', train.id) });
    for (const { train, state, track, records } of world.cabReports()) {
      if (state === 'positive-stop') this.note('positiveStops', train, track);
      for (const { kind, entry } of records) if (kind === 'penalty') this.note('penalties', train, entry);
    }
  }

  get counts(): Record<string, number> {
    const through = [...this.trains].filter(([{ status }]) => status === 'gone');
    return {
      ...Object.fromEntries([...this.happened].map(([name, each]) => [name, each.size])),
      trainsThrough: through.length,
      neverBrakingThrough: through.filter(([, { neverBrakes }]) => neverBrakes).length,
      trainsWrecked: [...this.trains.keys()].filter(({ status }) => status === 'derailed').length,
    };
  }

  private note(name: string, ...what: (string | number)[]): void {
    this.happened.set(name, (this.happened.get(name) ?? new Set<string>()).add(what.join()));
  }
}
