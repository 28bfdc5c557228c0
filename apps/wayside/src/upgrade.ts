import type { SavedController } from '@highball/vital';

const withDefaults = <T extends object>(saved: T, sentInto: string[]): T => ({
  intrusions: [],
  sentInto,
  ...saved,
});

/** Brings what an earlier release saved up to date. */
export function upgraded({ boot, state }: SavedController): SavedController {
  // The peers' own reports replace these as soon as their links are up.
  const heard = Object.entries(state.heard).map(
    ([peer, report]) => [peer, withDefaults(report, [])] as const,
  );
  // A file from before call-ons does not say who sent a train in, so every one is taken to oppose a call-on.
  return { boot, state: { ...withDefaults(state, state.occupied), heard: Object.fromEntries(heard) } };
}
