// Turns a command into the controls that carry it out, and the indications that would prove it.
import type { Command, LocalControl, Position, Refusal } from '@highball/contracts';
import { exitsOf, get, ownerOf, singleLegExits } from '@highball/territory';
import type { ChartedPoint } from '../chart/model';
import { againstRoute, againstThrow } from './advice';
import type { Panel } from './panel';

export interface Move {
  /** Taken down first. */
  lower: ChartedPoint[];
  raise?: ChartedPoint;
}

export interface Step {
  moves: Move[];
  /** How many throws of a switch, one after another, it may take. */
  throws: number;
  /** What is waited for, to end "The indications did not show ...". */
  awaited: string;
  isShown(): boolean;
  /** What stands in its way now. With `holdsBack` nothing is sent; otherwise the controller is left to judge. */
  obstacle?(): Refusal | undefined;
  holdsBack?: boolean;
}

/** `objects` are those that no other command may work meanwhile. */
export type Order = { steps: Step[]; objects: string[] } | Refusal;

const LEVERS = { normal: 'NWZ', reverse: 'RWZ' } as const;

const noControl = (object: string, by: string): Refusal => ({ name: 'no-control', object, by });
const charted = (panel: Panel, object: string, mnemonics: string[]) =>
  mnemonics.flatMap((mnemonic) => panel.point(object, mnemonic) ?? []);

/** The controls that ask for a signal to clear. */
export const requestsOf = (panel: Panel, signal: string) =>
  charted(panel, signal, [
    'GZ',
    ...exitsOf(panel.territory, signal).map((exit) => `XZ_${exit}`),
    ...singleLegExits(panel.territory, signal).map((exit) => `COZ_${exit}`),
  ]);

/** With `byDropping`, a chart that lacks the control can still do it by letting go of a held opposite. */
function move(
  raise: ChartedPoint | undefined,
  opposites: ChartedPoint[],
  byDropping = false,
): Move | undefined {
  const lower = opposites.filter(({ role }) => role === 'held');
  return raise ? { lower, raise } : byDropping && lower.length > 0 ? { lower } : undefined;
}

const throwOf = (panel: Panel, id: string, position: Position) =>
  move(panel.point(id, LEVERS[position]), charted(panel, id, [position === 'normal' ? 'RWZ' : 'NWZ']));

export function orderFor(panel: Panel, command: Command | LocalControl): Order {
  const single = (
    object: string,
    mnemonic: string,
    opposites: ChartedPoint[],
    byDropping: boolean,
    step: Omit<Step, 'moves' | 'throws'>,
    throws = 0,
  ): Order => {
    const only = move(panel.point(object, mnemonic), opposites, byDropping);
    return only
      ? { objects: [object], steps: [{ moves: [only], throws, ...step }] }
      : noControl(object, mnemonic);
  };
  switch (command.type) {
    case 'route':
    case 'call-on':
      return routeOrder(panel, command);
    case 'throw': {
      const { target, position } = command;
      const only = throwOf(panel, target, position);
      if (!only) return noControl(target, LEVERS[position]);
      const calledBefore = panel.device(target)?.called;
      const unlocks = get(panel.territory.devices, target).hand && panel.point(target, 'LK');
      const isShown = () => {
        const device = panel.device(target);
        if (unlocks) return device?.locked === (position === 'normal');
        return device?.position === position || (device?.called === position && calledBefore !== position);
      };
      const obstacle = () => againstThrow(panel, target, position);
      const awaited = `${target} ${position}`;
      return {
        objects: [target],
        steps: [{ moves: [only], throws: 1, awaited, isShown, obstacle, holdsBack: true }],
      };
    }
    case 'cancel': {
      const { entrance } = command;
      const isShown = () => panel.signal(entrance)?.aspect === 'stop' && !panel.signal(entrance)?.requested;
      return single(entrance, 'STZ', requestsOf(panel, entrance), true, {
        awaited: `${entrance} at Stop`,
        isShown,
      });
    }
    case 'release': {
      const { entrance } = command;
      const before = panel.signal(entrance);
      const isShown = () => {
        const now = panel.signal(entrance);
        return !!now && !!before && (now.timeLeftS > before.timeLeftS || (before.holding && !now.holding));
      };
      return single(entrance, 'TRZ', requestsOf(panel, entrance), false, {
        awaited: `a release at ${entrance}`,
        isShown,
      });
    }
    case 'block':
    case 'unblock': {
      const [{ target }, on] = [command, command.type === 'block'];
      // A block that cannot be seen would be one that cannot be trusted.
      if (!panel.point(target, 'TBK')) return noControl(target, panel.point(target, 'TBZ') ? 'TBK' : 'TBZ');
      return single(target, on ? 'TBZ' : 'TUZ', charted(panel, target, [on ? 'TUZ' : 'TBZ']), !on, {
        awaited: `${target} ${on ? 'blocked' : 'unblocked'}`,
        isShown: () => panel.object(target)?.blocked === on,
      });
    }
    case 'mode': {
      const { controlPoints, modes } = get(panel.territory.zones, command.zone);
      const mnemonic = `MODE${command.mode}Z`;
      const at =
        controlPoints.find((id) => panel.point(id, mnemonic)) ?? ownerOf(panel.territory, command.zone);
      const others = modes.map(({ id }) => `MODE${id}Z`).filter((each) => each !== mnemonic);
      const isShown = () =>
        [panel.shown.get(at)?.zone?.mode, panel.shown.get(at)?.zone?.requested].includes(command.mode);
      return single(
        at,
        mnemonic,
        charted(panel, at, others),
        false,
        { awaited: `mode ${command.mode}`, isShown },
        2,
      );
    }
    case 'local': {
      const { target, granted } = command;
      if (!panel.point(target, 'LCK')) return noControl(target, 'LCK');
      return single(
        target,
        granted ? 'LCZ' : 'OCZ',
        charted(panel, target, [granted ? 'OCZ' : 'LCZ']),
        !granted,
        {
          awaited: `${target} under ${granted ? 'local' : 'office'} control`,
          isShown: () => panel.shown.has(target) && (panel.shown.get(target)?.local ?? false) === granted,
        },
      );
    }
  }
}

function routeOrder(panel: Panel, { type, entrance, exit }: Extract<Command, { exit: string }>): Order {
  if (get(panel.territory.signals, entrance).automatic) return { name: 'automatic-signal', object: entrance };
  if (!exitsOf(panel.territory, entrance).includes(exit)) return { name: 'no-route', object: entrance };
  const callOn = type === 'call-on';
  const route = panel.routesFrom(entrance).find((each) => each.exit === exit);
  const opposites = [...requestsOf(panel, entrance), ...charted(panel, entrance, ['STZ', 'TRZ'])];
  const isShown = () => {
    const signal = panel.signal(entrance);
    return signal?.exit === exit && (signal.aspect !== 'stop' || signal.requested);
  };
  // Working a held lever again would drop the signal in front of its train.
  if (!callOn && isShown()) return { objects: [], steps: [] };
  const obstacle = (): Refusal | undefined =>
    route ? againstRoute(panel, route, callOn) : { name: 'not-in-mode', object: entrance };
  const clearing = { awaited: `${entrance} cleared to ${exit}`, isShown, obstacle };
  const mnemonic = `${callOn ? 'COZ' : 'XZ'}_${exit}`;
  const direct = move(panel.point(entrance, mnemonic), opposites);
  if (direct) {
    const holdsBack = panel.signal(entrance)?.aspect !== 'stop';
    return { objects: [entrance], steps: [{ moves: [direct], throws: 2, ...clearing, holdsBack }] };
  }

  if (!route) return { name: 'not-in-mode', object: entrance };
  // A lever clears one signal, and cannot ask for a call-on.
  if (callOn || route.legs.length > 1) return noControl(entrance, mnemonic);
  const lever = move(panel.point(entrance, 'GZ'), opposites);
  if (!lever) return noControl(entrance, 'GZ');
  const needs = { ...route.flank, ...route.switches };
  const moves: Move[] = [];
  const wrong = Object.entries(needs).filter(([id, position]) => !panel.lies({ [id]: position }));
  for (const [id, position] of wrong) {
    const each = throwOf(panel, id, position);
    if (!each) return noControl(id, LEVERS[position]);
    moves.push(each);
  }
  const lining: Step = {
    moves,
    throws: 1,
    awaited: `${wrong.map((each) => each.join(' ')).join(' and ')}, and ${entrance} was not asked to clear`,
    isShown: () => panel.lies(needs),
    obstacle,
    holdsBack: true,
  };
  return {
    objects: [entrance, ...Object.keys(needs)],
    steps: [
      ...(moves.length > 0 ? [lining] : []),
      { moves: [lever], throws: 0, ...clearing, holdsBack: true },
    ],
  };
}
