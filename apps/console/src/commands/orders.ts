import type { DeskCommand, Equipment, InstructorAction, TrainEdit } from '@highball/contracts';
import type { Opening } from '../directives/directives';

/** What the console does by itself or with the office, with no word to the field. */
export type DeskOrder =
  | { type: 'fit' | 'legend' | 'help' | 'mute' | 'desks' | 'take' | 'accept' | 'users' | 'instructor' }
  | { type: 'stringline' }
  | { type: 'ack'; target?: string }
  | { type: 'find' | 'unshelve' | 'ask-block'; target: string }
  | { type: 'shelve'; target: string; minutes: number; reason: string }
  | { type: 'speed'; speed: number }
  | { type: 'offer'; to: string }
  | { type: 'pick-exit'; entrance: string; intent: Intent }
  // With no name, or no edit, a dialog asks for it.
  | { type: 'name'; track: string; name?: string }
  | { type: 'train'; trainId: string; edit?: TrainEdit }
  | { type: 'remove' | 'cab' | 'advice'; trainId: string }
  | { type: 'cut-out'; trainId: string; equipment: Equipment }
  | { type: 'directives'; number?: string }
  | ({ type: 'new-directive' } & Opening)
  | { type: 'instruct'; action: InstructorAction };

/** What picking an exit will ask for. */
export type Intent = 'route' | 'fleet' | 'stack' | 'call-on';

/** Whatever a menu item, a button or a typed line asks for. */
export type Wish = { command: DeskCommand } | { order: DeskOrder };
