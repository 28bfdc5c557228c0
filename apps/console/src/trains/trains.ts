import { computed, inject, Injectable } from '@angular/core';
import { TrainClass, type DescribedTrain, type TrainEdit } from '@highball/contracts';
import { exitsFor, headOf, localTime, nearestMoment } from '@highball/dispatch';
import { find } from '@highball/territory';
import { Dialogs } from '../dialogs/dialogs';
import { optionsOf, type Answers, type Field } from '../dialogs/question';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';
import { injectTerritory } from '../office/territory';
import { RailroadClock } from '../time/railroad-clock';

const NOT_KNOWN = ['', 'Not known'] as const;
const TIME_OF_DAY = '([01]?\\d|2[0-3]):[0-5]\\d';

/** The dispatcher's corrections to the train describer. None of them moves a train. */
@Injectable()
export class Trains {
  private readonly link = inject(OfficeLink);
  private readonly clerk = inject(Clerk);
  private readonly clock = inject(RailroadClock);
  private readonly dialogs = inject(Dialogs);
  private readonly territory = injectTerritory();
  private readonly table = computed(() => this.link.picture().trains);

  readonly all = computed(() => Object.values(this.table()));

  name(track: string | undefined, name?: string): Promise<unknown> {
    if (name) return this.clerk.tell(`Name ${name}`, { path: ['trains'], body: { name, track } });
    return this.dialogs.put({
      title: 'Name a train',
      text: 'The id goes on the occupied track that the train’s head is on, and steps with it from there.',
      fields: this.fields({ track }),
      action: 'Name it',
      send: (answers) => {
        const body = Object.fromEntries(Object.entries(answers).filter(([, value]) => value));
        return this.clerk.attempt({ path: ['trains'], body });
      },
    });
  }

  async edit(trainId: string, edit?: TrainEdit): Promise<void> {
    const train = find(this.table(), trainId);
    if (!train) return;
    const errand = (body: object) => ({ method: 'PATCH' as const, path: ['trains', trainId], body });
    if (edit) {
      await this.clerk.tell(`Train ${train.name}`, errand(edit));
      return;
    }
    const { timeZone } = this.territory();
    const due = train.dueAt && localTime(train.dueAt, timeZone, 'minutes');
    const fields: Field[] = [
      ...this.fields({ name: train.name, track: headOf(train), class: train.class, heading: train.heading }),
      ...this.bookingFields(train),
      { name: 'engine', label: 'Engine', value: train.engine, maxLength: 64, half: true },
      { name: 'dueAt', label: 'Due to leave (HH:MM)', value: due, pattern: TIME_OF_DAY, half: true },
      { name: 'crew', label: 'Crew', value: train.crew, maxLength: 200 },
    ];
    await this.dialogs.put({
      title: `Train ${train.name}`,
      text: 'Another track moves the id, and not the train. The name of a timetable’s trip puts it on that trip.',
      fields,
      action: 'Save',
      send: async (answers) => {
        // Only what was changed is sent: the train may have stepped on while the dialog was open.
        const changes = fields
          .filter(({ name, value = '' }) => answers[name] !== value)
          .map(({ name }) => [name, answers[name] || null] as const)
          .map(([name, value]) =>
            name === 'dueAt' && value
              ? [name, nearestMoment(value, this.clock.nowMs(), timeZone)]
              : [name, value],
          );
        return changes.length > 0
          ? this.clerk.attempt(errand(Object.fromEntries(changes) as object))
          : undefined;
      },
    });
  }

  async remove(trainId: string): Promise<void> {
    const train = find(this.table(), trainId);
    if (!train) return;
    await this.dialogs.put({
      title: `Remove the id ${train.name}`,
      text: 'This takes the id off the diagram. It frees no route, and no train that the field has stored.',
      action: 'Remove the id',
      send: () => this.clerk.attempt({ method: 'DELETE', path: ['trains', trainId] }),
    });
  }

  private bookingFields(train: DescribedTrain): Field[] {
    const { exit, tripId } = train;
    const exits = new Set([...(exit === undefined ? [] : [exit]), ...exitsFor(this.territory(), train)]);
    const fields: Field[] = [
      {
        name: 'exit',
        label: 'Bound for',
        value: exit,
        options: [NOT_KNOWN, ...optionsOf([...exits])],
        half: tripId !== undefined,
      },
    ];
    if (tripId === undefined) return fields;
    const options = [[tripId, tripId] as const, ['', 'Not this trip'] as const];
    return [...fields, { name: 'tripId', label: 'Timetable trip', value: tripId, options, half: true }];
  }

  private fields(values: Answers): Field[] {
    const { tracks, headings } = this.territory();
    // What is known can be corrected, but not made unknown again.
    const choice = (name: string, label: string, among: readonly string[]): Field => ({
      name,
      label,
      options: [...(values[name] ? [] : [NOT_KNOWN]), ...optionsOf(among)],
    });
    return [
      { name: 'name', label: 'Train id', required: true, maxLength: 32 },
      { ...choice('track', 'Track', Object.keys(tracks)), required: true },
      choice('class', 'Class', TrainClass.options),
      choice('heading', 'Direction', Object.values(headings)),
    ].map((field) => ({ ...field, value: values[field.name], half: true }));
  }
}
