// Every piece of locking that a file declares, one by one, so that each can be taken out to see what it is for.
import type { Mode, Rule, Territory } from './model';
import { describePresence, describeRule } from './tables';

export interface DeclaredRule {
  /** Such as `crossover`, `2/5a` or `1/holds/A.5DR`: a mode's rules start with its id. */
  id: string;
  /** Absent where it holds in every mode. */
  mode?: string;
  text: string;
}

interface Removable extends DeclaredRule {
  remove: () => void;
}

export function declaredRules(territory: Territory): DeclaredRule[] {
  return removables(territory).map(({ id, mode, text }) => ({ id, mode, text }));
}

export function withoutRules(territory: Territory, ids: readonly string[]): Territory {
  if (ids.length === 0) return territory;
  const copy = JSON.parse(JSON.stringify(territory)) as Territory;
  for (const { id, remove } of removables(copy)) if (ids.includes(id)) remove();
  return copy;
}

const drop =
  <T>(list: T[], item: T) =>
  () =>
    void list.splice(list.indexOf(item), 1);

function removables(territory: Territory): Removable[] {
  const modes = Object.values(territory.zones).flatMap((zone) => zone.modes);
  const ofModes = modes.flatMap((mode) =>
    ofMode(mode).map((rule) => ({ ...rule, id: `${mode.id}/${rule.id}`, mode: mode.id })),
  );
  return [...ofRules(territory.locking), ...ofModes];
}

const ofRules = (rules: Rule[]): Removable[] =>
  rules.map((rule) => ({ id: rule.id, text: describeRule(rule), remove: drop(rules, rule) }));

function ofMode(mode: Mode): Removable[] {
  const listed = (key: 'atStop' | 'noExit' | 'alsoClear', words: string) =>
    mode[key].map((id) => ({ id: `${key}/${id}`, text: `${id} ${words}.`, remove: drop(mode[key], id) }));
  const holds = Object.entries(mode.holds).map(([id, position]) => ({
    id: `holds/${id}`,
    text: `${id} is held ${position}.`,
    remove: () => void Reflect.deleteProperty(mode.holds, id),
  }));
  const needs = mode.moves.flatMap((move) => {
    const need = (key: keyof typeof move, words: string | false | undefined, without: unknown) =>
      words
        ? [
            {
              id: `${move.entrance}>${move.exit}/${key}`,
              text: `${move.entrance} to ${move.exit} ${words}.`,
              remove: () => void Object.assign(move, { [key]: without }),
            },
          ]
        : [];
    return [
      ...need('trainWaiting', move.trainWaiting && 'needs its train at the entrance', false),
      ...need('clear', move.clear.length > 0 && `needs ${move.clear.join(', ')} clear`, []),
      ...need(
        'unlessStored',
        move.unlessStored && `is barred by ${describePresence(move.unlessStored)}`,
        undefined,
      ),
      ...need(
        'closeInOrder',
        move.closeInOrder.length > 0 && `closes ${move.closeInOrder.join(', then ')}`,
        [],
      ),
    ];
  });
  return [
    ...ofRules(mode.locking),
    ...holds,
    ...listed('atStop', 'stays at Stop'),
    ...listed('noExit', 'is no exit'),
    ...listed('alsoClear', 'is clear to enter or leave the mode'),
    ...needs,
  ];
}
