// Shows the reports of the trains on a station's tracks. They change at every tick, so a read takes a copy.
import type { Answer, CabReport, CutOut } from '@highball/contracts';
import { encodeAnnex } from '../map/annex';
import { encodeReports, newsOf } from '../map/radio';
import { ANNEX, RADIO, splitLong } from '../map/registers';
import type { Table } from '../modbus/functions';
import { padded, spread } from './tables';

export interface Radio {
  /** Of the trains whose heads are on this control point's tracks. */
  reports(): readonly CabReport[];
  /** Accepted means passed on. The train's next report says what came of it. */
  cutOut(cutOut: CutOut): Answer | undefined;
}

export function radioWindow(radio: Radio | undefined): Table<number> {
  const reports = () => radio?.reports() ?? [];
  let copy: number[] = [];
  const copied = padded(ANNEX.length, () => copy);
  const read = (offset: number, count: number) => {
    if (offset === 0) copy = encodeAnnex(encodeReports(reports()));
    return copied.read(offset, count);
  };
  return spread([
    [RADIO.news, padded(RADIO.reports, () => splitLong(newsOf(reports())))],
    [RADIO.reports, { length: ANNEX.length, read }],
  ]);
}
