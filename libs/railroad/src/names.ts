import { CabReport, FAULT_TARGETS, type Control } from '@highball/contracts';
import { matchName, type Document, type Path } from '@highball/documents';
import {
  checkCommand,
  get,
  kindOf,
  modeIdsOf,
  objectIds,
  startingIn,
  type Territory,
} from '@highball/territory';
import type { Fault } from './fault';
import { placementFault, type Placement } from './train';

type States = Record<string, string>;

const STATES = {
  track: ['clear', 'occupied'],
  switch: ['normal', 'reverse', 'moving'],
  derail: ['normal', 'reverse', 'moving'],
  signal: ['stop', 'clear', 'time'],
  train: ['running', 'tripped', 'derailed', 'gone', 'standing', 'moving', ...CabReport.shape.state.options],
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

  modes(path: Path, typed: string | undefined): Record<string, string> {
    const { document, territory } = this;
    return startingIn(territory, typed && document.resolve(path, typed, modeIdsOf(territory), 'mode'));
  }

  track(path: Path, typed: string): string {
    return this.document.resolve(path, typed, Object.keys(this.territory.tracks), 'track');
  }

  handSwitch(path: Path, typed: string): string {
    const known = Object.values(this.territory.tracks).flatMap((track) => track.handSwitches);
    return this.document.resolve(path, typed, known, 'hand switch');
  }

  train(path: Path, typed: string): string {
    return this.document.resolve(path, typed, this.trains, 'train placed before this step called');
  }

  placement(path: Path, entry: Placement): Placement {
    const placement = { ...entry, track: this.track(path, entry.track) };
    if (entry.from !== undefined) placement.from = this.handSwitch(path, entry.from);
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
    const modes = modeIdsOf(this.territory);
    const spelled = Object.entries<unknown>(entry).map(([key, value]) => {
      const known =
        key === 'mode' ? modes : ['entrance', 'exit', 'target', 'zone'].includes(key) ? this.objects : [];
      return [key, typeof value === 'string' ? (matchName(value, known) ?? value) : value];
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
    if (fault.type === 'overrun' && fault.seconds !== undefined)
      this.document.report(path, 'An overrun has no duration.', 'Remove "seconds".');
    return { ...fault, target: this.faultTarget(path, fault) };
  }

  private faultTarget(path: Path, { type, target }: Fault): string {
    const { tracks, devices } = this.territory;
    if (type === 'intrusion') {
      const watched = Object.keys(tracks).filter((id) => get(tracks, id).intrusionDetection);
      return this.document.resolve(path, target, watched, 'track with intrusion detection');
    }
    switch (FAULT_TARGETS[type]) {
      case 'track':
        return this.track(path, target);
      case 'train':
        return this.train(path, target);
      case 'control-point':
        return this.controlPoint(path, target);
      case 'device':
        return this.document.resolve(path, target, Object.keys(devices), 'switch or derail');
    }
  }
}
