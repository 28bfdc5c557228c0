import { ChangeDetectionStrategy, Component, computed, inject, input } from '@angular/core';
import type { SheetEntry, TrainSheet } from '@highball/contracts';
import type { Draft } from './drafts';
import { Pen } from './pen';
import { When } from './pipes';
import { when } from './wording';

/** An entry with its name and time. One that has been corrected stays, struck through. */
@Component({
  selector: 'hb-entry',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [When],
  host: { class: 'entry' },
  template: `
    @let made = entry();
    <span>
      @if (made.correctedBy !== undefined) {
        <del class="text">{{ text() }}</del><span class="unseen">, struck out</span>
      } @else {
        <span class="text">{{ text() }}</span>
      }
      <small
        >{{ made.corrects ? ' corrected by' : ' by' }} {{ made.user }}, {{ made.time | when: sheet() }}</small
      >
    </span>
    @if (pen.mayWrite() && made.correctedBy === undefined && made.note.kind !== 'void') {
      <button class="small quiet" [attr.aria-label]="'Correct: ' + text()" (click)="correct()">
        Correct
      </button>
    }
  `,
})
export class EntryLine {
  readonly entry = input.required<SheetEntry>();
  readonly sheet = input.required<TrainSheet>();
  /** What the form for a train's line needs. */
  readonly train = input<Pick<Draft, 'layout' | 'trainName'>>();

  protected readonly pen = inject(Pen);
  protected readonly text = computed(() => {
    const { note, at } = this.entry();
    const time = (moment: string) => when(moment, this.sheet());
    const trains = 'trains' in note && note.trains?.length ? ` · Trains: ${note.trains.join(', ')}` : '';
    switch (note.kind) {
      case 'timetable':
        return `${note.timetable}, from ${time(at)} · Office at ${note.place}`;
      case 'weather':
      case 'unusual':
        return `${time(at)} · ${note.text}${trains}`;
      case 'crew': {
        const off = note.offDutyAt ? `off ${time(note.offDutyAt)}` : 'no time off entered';
        return `${note.name}, ${note.role} · on duty ${time(at)}, ${off}${trains}`;
      }
      case 'train': {
        const { name, heading, engine, stationId, arrivedAt, departedAt, text } = note;
        const station = this.train()?.layout?.stations.find((each) => each.stationId === stationId);
        const times = [
          arrivedAt && `arrived ${time(arrivedAt)}`,
          departedAt && `${station?.kind === 'station' ? 'departed' : 'passed'} ${time(departedAt)}`,
        ];
        const call = stationId && `${station?.name ?? stationId} ${times.filter(Boolean).join(', ')}`;
        return [name && `Id ${name}`, heading && `${heading}ward`, engine && `Engine ${engine}`, call, text]
          .filter(Boolean)
          .join(' · ');
      }
      case 'void':
        return `Struck out: ${note.text}`;
    }
  });

  protected correct(): void {
    const old = this.entry();
    const { note, at } = old;
    if (note.kind === 'void') return;
    const added = note.kind === 'train' && note.trainId === undefined;
    this.pen.draft.set({
      kind: note.kind,
      note,
      at,
      old,
      ...this.train(),
      ...(added && { trainName: undefined }),
    });
  }
}
