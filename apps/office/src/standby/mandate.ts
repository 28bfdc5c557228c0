import type { Claim } from '@highball/codeline';
import type { EventOf } from '@highball/contracts';

/** What the active office's parts need to know of its right to act. As it is here, that right never ends. */
export class Mandate {
  readonly claim: Claim | undefined = undefined;
  /** What the start's event says of it. */
  readonly opening: Pick<EventOf<'office-started'>, 'office' | 'epoch' | 'tookOverFrom'> = {};
  /** Once true, it stays so. */
  deposed = false;
  /** There was another office, and now none stands by. */
  standbyLost = false;

  /** The journal has refused a write, which may be how the end of the term is learned. */
  onRefusal: (error: unknown) => void = () => undefined;
}
