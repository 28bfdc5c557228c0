import type { Check } from './check';

export const timeZoneExists: Check = ({ timeZone }, draft) => {
  try {
    new Intl.DateTimeFormat('en', { timeZone });
  } catch {
    draft.report(
      ['timeZone'],
      `There is no time zone ${JSON.stringify(timeZone)}.`,
      'Use an IANA name, such as America/New_York.',
    );
  }
};

export const addressesDiffer: Check = ({ controlPoints }, draft) => {
  const taken = new Map<string, string>();
  for (const { id, portOffset, unit } of Object.values(controlPoints)) {
    const other = taken.get(`${portOffset}/${unit}`);
    if (other)
      draft.report(
        ['controlPoints', id],
        `${id} has the port and unit of ${other}.`,
        'Change "portOffset" or "unit".',
      );
    taken.set(`${portOffset}/${unit}`, id);
  }
};

export const timeLockingOutlastsBraking: Check = ({ timing, trains }, draft) => {
  if (draft.hasFlaw(['trains']) || draft.hasFlaw(['timing', 'timeLockingS'])) return;
  for (const [trainClass, { maxMph, brakeMphPerS }] of Object.entries(trains)) {
    const brakingS = Math.ceil(maxMph / brakeMphPerS);
    if (timing.timeLockingS < brakingS) {
      const message = `Time locking runs ${timing.timeLockingS} s, and a ${trainClass} train needs ${brakingS} s to stop.`;
      draft.report(['timing', 'timeLockingS'], message, `Set "timing.timeLockingS" to ${brakingS} or more.`);
    }
  }
};
