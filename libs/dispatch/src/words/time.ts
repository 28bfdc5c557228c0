const STYLES = {
  minutes: { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' },
  seconds: { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' },
  date: { weekday: 'short', day: 'numeric', month: 'short', timeZoneName: 'short' },
  zone: { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23', timeZoneName: 'short' },
  day: { weekday: 'short', day: 'numeric', month: 'short', year: 'numeric' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

export type TimeStyle = keyof typeof STYLES;

// A format costs far more to make than to use.
const formats = new Map<string, Intl.DateTimeFormat>();

export function localTime(time: string | number, timeZone: string, style: TimeStyle): string {
  const key = `${timeZone} ${style}`;
  const format = formats.get(key) ?? new Intl.DateTimeFormat('en-US', { ...STYLES[style], timeZone });
  formats.set(key, format);
  return format.format(new Date(time)).replace(/,| at/g, '');
}

const [MINUTE_MS, DAY_MINUTES] = [60_000, 1440];

/** The moment nearest to now at which the territory's clocks read `HH:MM`. */
export function nearestMoment(timeOfDay: string, nowMs: number, timeZone: string): string {
  const minutesOf = (text: string) => text.split(':').reduce((sum, part) => sum * 60 + Number(part), 0);
  const toward = (fromMs: number) => {
    const ahead = minutesOf(timeOfDay) - minutesOf(localTime(fromMs, timeZone, 'minutes'));
    return fromMs + (ahead - Math.round(ahead / DAY_MINUTES) * DAY_MINUTES) * MINUTE_MS;
  };
  // The second step makes up for a change to or from daylight saving on the way.
  return new Date(toward(toward(Math.floor(nowMs / MINUTE_MS) * MINUTE_MS))).toISOString();
}
