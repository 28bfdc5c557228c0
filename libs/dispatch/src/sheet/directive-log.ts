import type { Directive, JournalEvent, ListedDirective } from '@highball/contracts';
import { sayDirective, sayTerms } from '../directives/form-d';
import type { Scene } from './scene';

/** Every directive that was open at some time in a paper's span, as it stood at the end. */
export class DirectiveLog {
  private readonly all = new Map<string, ListedDirective>();

  constructor(private readonly scene: Scene) {
    const { directives, seq } = scene.opening.picture;
    for (const directive of Object.values(directives)) this.put(directive, seq);
  }

  take(event: JournalEvent): void {
    if (event.type === 'directive') this.put(event.directive, event.seq);
  }

  list(): ListedDirective[] {
    return [...this.all.values()].filter(({ directive }) =>
      this.scene.touches(undefined, directive.ended?.at),
    );
  }

  private put(directive: Directive, seq: number): void {
    const first = this.all.get(directive.directiveId) ?? {
      seq,
      name: sayDirective(directive),
      text: sayTerms(this.scene.territory, directive.terms),
    };
    this.all.set(directive.directiveId, { ...first, directive });
  }
}
