import { computed, inject, Injectable } from '@angular/core';
import type { Mark, Marks } from '@highball/diagram';
import { Advisor } from '../advice/advisor';
import { Alarms } from '../alarms/alarms';
import { Commander } from '../commands/commander';
import { Notices } from '../commands/notices';
import { Guide } from '../demo/guide';
import { Directives } from '../directives/directives';
import { Instructor } from '../instructor/instructor';
import { Routing } from '../routing/routing';

/** Gathers all that the desk lights up on the diagram. */
@Injectable()
export class DeskMarks {
  private readonly advisor = inject(Advisor);
  private readonly commander = inject(Commander);
  private readonly notices = inject(Notices);
  private readonly routing = inject(Routing);
  private readonly alarms = inject(Alarms);
  private readonly instructor = inject(Instructor);
  private readonly directives = inject(Directives);
  private readonly guide = inject(Guide);

  readonly all = computed((): Marks => {
    const marks = new Map<string, Mark[]>();
    const put = (mark: Mark, ids: (string | undefined)[]) => {
      for (const id of ids) if (id !== undefined) marks.set(id, [...(marks.get(id) ?? []), mark]);
    };
    put('entrance', [this.routing.entrance()]);
    put('exit', this.routing.exits());
    put('far-exit', this.routing.farExits());
    put('pending', this.commander.pending());
    put('obstacle', [...(this.notices.current()?.obstacles ?? []), ...this.directives.obstacles()]);
    const target = this.guide.target();
    if (target !== undefined && !marks.get(target)?.some((mark) => mark !== 'exit')) put('hint', [target]);
    put('conflict', this.advisor.marked());
    put('alarm', this.alarms.selected()?.objects ?? []);
    put(
      'truth',
      this.instructor.truth().trains.flatMap(({ tracks }) => tracks),
    );
    return marks;
  });
}
