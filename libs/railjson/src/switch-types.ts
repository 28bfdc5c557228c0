// OSRD's kinds of switch, each known by the roads through it.
import type { RailJson, Switch } from './schema';

const ROADS = {
  link: ['A B'],
  point_switch: ['A B1', 'A B2'],
  crossing: ['A1 B1', 'A2 B2'],
  single_slip_switch: ['A1 B1', 'A2 B2', 'A1 B2'],
  double_slip_switch: ['A1 B1', 'A2 B2', 'A1 B2', 'A2 B1'],
};
type BuiltIn = keyof typeof ROADS;

const BUILT_IN = Object.keys(ROADS) as BuiltIn[];
const portsOf = (type: BuiltIn) => [...new Set(ROADS[type].flatMap((road) => road.split(' ')))];
const builtIn = (type: string) => BUILT_IN.find((name) => name === type.toLowerCase());
const extended = (infra: RailJson, type: string) => infra.extended_switch_types.find(({ id }) => id === type);

export function portsOfType(infra: RailJson, type: string): string[] | undefined {
  const known = builtIn(type);
  return known ? portsOf(known) : extended(infra, type)?.ports;
}

const orders = (items: string[]): string[][] =>
  items.length === 0
    ? [[]]
    : items.flatMap((first, index) => orders(items.toSpliced(index, 1)).map((rest) => [first, ...rest]));

/** The switch as one of the built-in types, if its own type has the same roads as one. */
export function asBuiltIn(
  infra: RailJson,
  { switch_type: name, ports }: Switch,
): { type: BuiltIn; ports: Switch['ports'] } | undefined {
  const known = builtIn(name);
  if (known) return { type: known, ports };
  const own = Object.keys(ports).sort();
  const connections = Object.values(extended(infra, name)?.groups ?? {}).flat();
  for (const type of BUILT_IN.filter((type) => portsOf(type).length === own.length)) {
    for (const order of orders(portsOf(type))) {
      const renamed = (port: string) => order[own.indexOf(port)] ?? '';
      const roads = new Set(connections.map(({ src, dst }) => [renamed(src), renamed(dst)].sort().join(' ')));
      if (roads.size === ROADS[type].length && ROADS[type].every((road) => roads.has(road)))
        return {
          type,
          ports: Object.fromEntries(Object.entries(ports).map(([port, end]) => [renamed(port), end])),
        };
    }
  }
  return undefined;
}
