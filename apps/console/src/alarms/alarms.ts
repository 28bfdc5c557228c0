import { computed, inject, Injectable, linkedSignal } from '@angular/core';
import { MAX_SHELVE_MINUTES, type Alarm, type Shelving } from '@highball/contracts';
import { Notices } from '../commands/notices';
import { Desks } from '../desks/desks';
import { Dialogs } from '../dialogs/dialogs';
import { reasonField, type Option } from '../dialogs/question';
import { Clerk } from '../office/clerk';
import { OfficeLink } from '../office/office-link';
import { paced } from '../office/paced';
import { awaitsAcknowledgement, ranked } from './ranking';

const SHELF_TIMES = [5, 15, 30, 60, 120, 240, MAX_SHELVE_MINUTES].map((minutes): Option => [
  String(minutes),
  minutes > 60 ? `${minutes / 60} hours` : `${minutes} minutes`,
]);

const errand = ({ alarmId }: Alarm, verb: string, body?: Shelving) => ({
  path: ['alarms', alarmId, verb],
  body,
});

/** An alarm changes on the screen only when the journal says that it has. */
@Injectable()
export class Alarms {
  private readonly link = inject(OfficeLink);
  private readonly clerk = inject(Clerk);
  private readonly desks = inject(Desks);
  private readonly dialogs = inject(Dialogs);
  private readonly notices = inject(Notices);
  private readonly table = paced('alarms', () => this.link.picture().alarms);

  readonly all = computed(() => ranked(Object.values(this.table())));
  readonly waiting = computed(() => this.all().filter(awaitsAcknowledgement));
  readonly toAcknowledge = computed(() => this.waiting().filter((alarm) => this.isMine(alarm)));
  /** The one whose objects are lit. It follows its alarm, and goes with it. */
  readonly selected = linkedSignal<Alarm[], Alarm | undefined>({
    source: this.all,
    computation: (all, previous) => {
      const before: Alarm | undefined = previous?.value;
      return all.find(({ alarmId }) => alarmId === before?.alarmId);
    },
  });

  isMine({ controlPoints }: Alarm): boolean {
    return controlPoints.some((id) => this.desks.holds(id));
  }

  async acknowledge(alarms: Alarm[]): Promise<void> {
    await Promise.all(alarms.map((alarm) => this.clerk.tell('Acknowledge', errand(alarm, 'acknowledge'))));
  }

  /** Those on one object, or `all`, or with no target the most urgent. */
  acknowledgeOn(target: string | undefined): Promise<void> {
    if (target === undefined) return this.acknowledge(this.toAcknowledge().slice(0, 1));
    return this.acknowledge(target === 'all' ? this.toAcknowledge() : this.on(target, this.waiting(), 'new'));
  }

  async askToShelve(alarm: Alarm): Promise<void> {
    await this.dialogs.put({
      title: 'Shelve the alarm',
      text: `${alarm.text}. While shelved it is silent. It comes back when the time is up, if its cause still stands.`,
      fields: [reasonField(true), { name: 'minutes', label: 'For', options: SHELF_TIMES, value: '30' }],
      action: 'Shelve',
      send: ({ minutes, reason = '' }) =>
        this.clerk.attempt(errand(alarm, 'shelve', { minutes: Number(minutes), reason })),
    });
  }

  shelveOn(target: string, shelving: Shelving): void {
    const unshelved = this.all().filter(({ shelved }) => !shelved);
    for (const alarm of this.on(target, unshelved, 'unshelved').slice(0, 1)) {
      void this.clerk.tell('Shelve', errand(alarm, 'shelve', shelving));
    }
  }

  unshelve(alarm: Alarm): void {
    void this.clerk.tell('Unshelve', errand(alarm, 'unshelve'));
  }

  unshelveOn(target: string): void {
    const shelf = this.all().filter(({ shelved }) => shelved);
    for (const alarm of this.on(target, shelf, 'shelved')) this.unshelve(alarm);
  }

  private on(target: string, among: Alarm[], sort: string): Alarm[] {
    const found = among.filter(({ objects }) => objects.includes(target));
    if (found.length === 0) this.notices.error(`${target} has no ${sort} alarm.`);
    return found;
  }
}
