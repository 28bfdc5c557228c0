import { DIALOG_DATA, DialogRef } from '@angular/cdk/dialog';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import type { MeetAdvice } from '@highball/contracts';
import { find } from '@highball/territory';
import { OfficeLink } from '../office/office-link';
import { LocalTime } from '../time/local-time';
import { Advisor } from './advisor';
import { VerdictTag } from './verdict-tag';

/** All the advice for one train. It keeps up with the railroad while it is open. */
@Component({
  selector: 'hb-advice-dialog',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [LocalTime, VerdictTag],
  host: { class: 'dialog sheet' },
  templateUrl: './advice-dialog.html',
  styles: `
    :host {
      width: min(48rem, 90vw);
    }
    .answer {
      display: flex;
      align-items: center;
      gap: 0.8rem;
      font-size: 1.15rem;
    }
    section,
    .foot {
      margin-top: 1.1rem;
    }
    :host table :is(th, td) {
      height: 2rem;
    }
    section :is(p, ul) {
      margin-top: 0.35rem;
    }
    ul {
      padding-left: 1.2rem;
      list-style: disc;
    }
  `,
})
export class AdviceDialog {
  private readonly trainId = inject<string>(DIALOG_DATA);
  private readonly link = inject(OfficeLink);
  protected readonly dialog = inject(DialogRef);
  protected readonly advisor = inject(Advisor);

  protected readonly train = computed(() => find(this.link.picture().trains, this.trainId));
  protected readonly advice = computed(() =>
    this.advisor.freights().find(({ trainId }) => trainId === this.trainId),
  );
  protected readonly conflicts = computed(() =>
    this.advisor.conflicts().filter(({ train, other }) => [train, other].includes(this.train()?.name ?? '')),
  );

  protected questionsOf(meet: MeetAdvice): [string, string[]][] {
    return [
      ['Is an opposing train on the main?', meet.opposingOnMain],
      [`Is ${meet.next} taken?`, meet.nextSidingTaken],
      [
        `Is an opposing passenger train within ${meet.opposingMiles.toFixed(1)} miles?`,
        meet.opposingPassenger,
      ],
      [
        `Is a following passenger train within ${meet.followingMiles.toFixed(1)} miles?`,
        meet.followingPassenger,
      ],
    ];
  }
}
