import * as z from 'zod';

/** A name's number on the code line is its place in this list, counted from 1. Add at the end only. */
export const RefusalName = z.enum([
  'no-route',
  'not-in-mode',
  'held-by-mode',
  'track-occupied',
  'track-just-cleared',
  'route-locked',
  'time-running',
  'signal-clear',
  'blocked',
  'special-locking',
  'freight-stored',
  'passenger-stored',
  'no-freight-there',
  'no-reversing',
  'nothing-to-cancel',
  'train-has-passed',
  'nothing-to-release',
  'release-running',
  'mode-changing',
  'link-down',
  'restarting',
  'no-answer',
  'request-in-hand',
  'expired',
  'code-line-down',
  'journal-down',
  'signal-behind',
  'intrusion',
  'opposing-train',
  'one-class-only',
  'train-on-route',
  'local-control',
  'desk-not-held',
  'mode-block',
  'other-blocks',
  'no-such-block',
  'not-stacked',
  'stack-full',
  'too-many-blocks',
  'withdrawn',
  'automatic-signal',
  'traffic-opposed',
  'handshake',
  'switch-unlocked',
  'switch-open',
  'no-control',
  'protected',
  'not-lined',
  'no-train-there',
  'deposed',
  'no-active-office',
]);
export type RefusalName = z.infer<typeof RefusalName>;

export interface Refusal {
  name: RefusalName;
  /** What is in the way: a track, switch, derail, signal, zone or control point. */
  object: string;
  /** What holds it, where that is known: the entrance signal of a route, or the id of a locking rule. */
  by?: string;
}

const WORDING: Record<RefusalName, (object: string, by: string | undefined) => string> = {
  'no-route': (signal) => `No route leads from ${signal} to that exit`,
  'not-in-mode': (object) => `The present mode does not allow that route at ${object}`,
  'held-by-mode': (object) => `${object} is held by the present mode`,
  'track-occupied': (track) => `${track} is occupied`,
  'track-just-cleared': (track) => `${track} has only just cleared; ask again in a few seconds`,
  'route-locked': (object, by) => `${object} is locked by ${by ? `the route from ${by}` : 'another request'}`,
  'time-running': (object, by) =>
    by && by !== object ? `${object} is locked while ${by} runs time` : `${object} is running time`,
  'signal-clear': (signal) => `${signal} is clear; cancel it first`,
  blocked: (object) => `${object} is blocked`,
  'special-locking': (object, by) => `${object} is in the way under locking rule ${by ?? '(unnamed)'}`,
  'freight-stored': (track) => `A freight is stored on or routed to ${track}`,
  'passenger-stored': (track, by) =>
    `A passenger train is, or may be, on or routed over ${track}${by ? ` (locking rule ${by})` : ''}`,
  'no-freight-there': (track) => `No freight for that move is known to be on ${track}`,
  'no-reversing': (track) =>
    `The train on ${track} is stored heading the other way and must complete its move`,
  'nothing-to-cancel': (signal) => `No route is set from ${signal}`,
  'train-has-passed': (signal) => `The train has passed ${signal}; cancel at the signal it faces`,
  'nothing-to-release': (signal) => `No route or stored train starts at ${signal}`,
  'release-running': (signal) => `A timed release is running for the route from ${signal}`,
  'mode-changing': (zone) => `${zone} is changing mode`,
  'link-down': (controlPoint) => `The vital link to ${controlPoint} is down`,
  restarting: (controlPoint) => `${controlPoint} has restarted and holds its locks until its time has run`,
  'no-answer': (controlPoint) => `${controlPoint} did not answer in time`,
  'request-in-hand': (controlPoint) => `${controlPoint} is settling another request; ask again`,
  expired: (controlPoint) => `The control reached ${controlPoint} too late and was discarded`,
  'code-line-down': (controlPoint) => `The code line to ${controlPoint} is down; nothing was sent`,
  'signal-behind': (signal) =>
    `The train has yet to pass ${signal}; clear the rest of its move from the signal it faces`,
  intrusion: (track) => `An intrusion is detected on or beside ${track}`,
  'opposing-train': (track) => `The train on ${track} was sent in from the other end`,
  'one-class-only': (track) => `A call-on into ${track} needs a mode in which only one class runs`,
  'train-on-route': (track) =>
    `A train may be standing part-way, on ${track}; the route ahead of it stays locked`,
  'local-control': (controlPoint) => `${controlPoint} is under local control; the office only watches it`,
  'desk-not-held': (controlPoint) => `${controlPoint} belongs to a desk that you do not hold`,
  'mode-block': (object) => `${object} is blocked by the office for as long as the present mode stands`,
  'other-blocks': (object) => `${object} has several blocks and none is yours; remove one by its id`,
  'no-such-block': (object) => `That block is not on ${object}; it may have been removed already`,
  'not-stacked': (signal) => `No such route is stacked or fleeted at ${signal}`,
  'stack-full': (signal) => `No more routes can be stacked at ${signal}; cancel one first`,
  'too-many-blocks': (object) => `${object} can take no more blocks; remove one first`,
  withdrawn: (object) => `The request at ${object} was withdrawn before it was sent`,
  'automatic-signal': (signal) => `${signal} is automatic; block it to hold it at Stop`,
  'traffic-opposed': (track, by) => `Traffic on ${track} is set the other way${by ? `, by ${by}` : ''}`,
  handshake: (signal) => `${signal} must be cleared first, so that the train does not stop short of it`,
  'switch-unlocked': (object) => `The hand switch ${object} is unlocked`,
  'switch-open': (object) => `The hand switch ${object} is not detected normal`,
  'no-control': (object, by) =>
    `The code chart has no ${by ?? 'such control'} for ${object}; nothing was sent`,
  protected: (object) => `${object} is protected under a directive`,
  'not-lined': (object) => `${object} is not lined for that move; throw it first`,
  'no-train-there': (track) => `No train is on ${track}`,
  deposed: (controlPoint) => `This office no longer has control of ${controlPoint}; nothing was done`,
  'no-active-office': () => 'No office was in control at that moment; nothing was sent',
  'journal-down': () => 'The journal cannot be written; nothing was sent',
};

export function explainRefusal({ name, object, by }: Refusal): string {
  return `${WORDING[name](object, by)}.`;
}
