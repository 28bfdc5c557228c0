import type { Control } from '@highball/contracts';
import { matchName, type Document, type Path } from '@highball/documents';
import { checkCommand, get, kindOf, objectIds, type Territory } from '@highball/territory';
import type { Fault } from './fault';
import { placementFault, type Placement } from './train';

type States = Record<string, string>;

const STATES = {
  track: ['clear', 'occupied'],
  switch: ['normal', 'reverse', 'moving'],
  derail: ['normal', 'reverse', 'moving'],
  signal: ['stop', 'clear', 'time'],
  train: ['running', 'tripped', 'derailed', 'gone'],
};

/** Checks the names in a file against a territory, and spells them as it does. */
export class Names {
  private readonly trains: string[] = [];
  private readonly objects: string[];

  constructor(
    readonly document: Document<unknown>,
    readonly territory: Territory,
  ) {
    this.objects = objectIds(territory);
  }

  /** Each zone that has this mode starts in it. */
  modes(path: Path, typed: string | undefined): Record<string, string> {
    if (typed === undefined) return {};
    const zones = Object.values(this.territory.zones);
    const mode = this.document.resolve(
      path,
      typed,
      zones.flatMap(({ modes }) => modes.map(({ id }) => id)),
      'mode',
    );
    return Object.fromEntries(
      zones.filter(({ modes }) => modes.some(({ id }) => id === mode)).map(({ id }) => [id, mode]),
    );
  }

  track(path: Path, typed: string): string {
    return this.document.resolve(path, typed, Object.keys(this.territory.tracks), 'track');
  }

  train(path: Path, typed: string): string {
    return this.document.resolve(path, typed, this.trains, 'train placed before this step called');
  }

  placement(path: Path, entry: Placement): Placement {
    const placement = { ...entry, track: this.track(path, entry.track) };
    const fault =
      kindOf(this.territory, placement.track) === 'track' && placementFault(this.territory, placement);
    if (fault) this.document.report(path, ...fault);
    this.trains.push(entry.train);
    return placement;
  }

  controlPoint(path: Path, typed: string): string {
    return this.document.resolve(path, typed, Object.keys(this.territory.controlPoints), 'control point');
  }

  anything(path: Path, typed: string): string {
    return this.document.resolve(
      path,
      typed,
      [...this.objects, ...this.trains, ...Object.keys(this.territory.controlPoints)],
      'object or train',
    );
  }

  command<T extends Control>(path: Path, entry: T): T {
    const modes = Object.values(this.territory.zones).flatMap((zone) => zone.modes.map(({ id }) => id));
    const spelled = Object.entries<string>(entry).map(([key, value]) => {
      const known =
        key === 'mode' ? modes : ['entrance', 'exit', 'target', 'zone'].includes(key) ? this.objects : [];
      return [key, matchName(value, known) ?? value];
    });
    const command = Object.fromEntries(spelled) as T;
    const fault = checkCommand(this.territory, command);
    if (fault) this.document.report([...path, fault.field], `In "${fault.field}":`, fault.message);
    return command;
  }

  /** Objects with their states, and trains with their status. */
  states(path: Path, entry: States): States {
    if (Object.keys(entry).length === 0)
      this.document.report(path, 'This checks nothing.', 'Name an object and its state.');
    const spelled = Object.entries(entry).map(([typed, state]): [string, string] => {
      const at = [...path, typed];
      const id = this.document.resolve(at, typed, [...this.objects, ...this.trains], 'object or train');
      const kind = kindOf(this.territory, id) ?? (this.trains.includes(id) ? 'train' : undefined);
      if (kind === undefined) return [id, state];
      const states =
        kind === 'zone'
          ? [...get(this.territory.zones, id).modes.map((mode) => mode.id), 'changing']
          : STATES[kind];
      return [id, this.document.resolve(at, state, states, `${kind} state`)];
    });
    return Object.fromEntries(spelled);
  }

  fault(path: Path, fault: Fault): Fault {
    const { type, target, seconds } = fault;
    if (type === 'overrun') {
      if (seconds !== undefined)
        this.document.report(path, 'An overrun has no duration.', 'Remove "seconds".');
      return { type, target: this.train(path, target) };
    }
    if (type === 'shunt-loss' || type === 'false-occupancy')
      return { ...fault, target: this.track(path, target) };
    if (type === 'intrusion') {
      const watched = Object.values(this.territory.tracks).filter(
        ({ intrusionDetection }) => intrusionDetection,
      );
      return {
        ...fault,
        target: this.document.resolve(
          path,
          target,
          watched.map(({ id }) => id),
          'track with intrusion detection',
        ),
      };
    }
    if (type === 'stall') return { ...fault, target: this.train(path, target) };
    if (type !== 'jam') return { ...fault, target: this.controlPoint(path, target) };
    return {
      ...fault,
      target: this.document.resolve(path, target, Object.keys(this.territory.devices), 'switch or derail'),
    };
  }
}
