// What the wayside tells ACSES. Distances count from where the message is received.
import { str as crc32 } from 'crc-32';

export interface CivilLimit {
  /** `curve`, `turnout`, `temporary` and so on. */
  type: string;
  fromFt: number;
  toFt: number;
  mph: number;
  /** The least favourable on the way to it. */
  gradePercent: number;
  /** Names a temporary one, the same on every track that it covers. */
  key?: string;
}

export interface SignalAhead {
  id: string;
  atFt: number;
  gradePercent: number;
  /** It shows better than Stop. A passive transponder cannot know. */
  open?: boolean;
}

export interface Message {
  /** The way is certain this far: to the next home signal. The interlocking's radio speaks for the rest. */
  coversFt: number;
  limits: CivilLimit[];
  signals: SignalAhead[];
  /** How far it is, at most, to the next set. Absent at the end of the chain. */
  nextSetFt?: number;
}

export interface Telegram {
  message: Message;
  check: number;
}

/** Two transponders. A has the lower milepost, and the order in which they answer chooses the message. */
export interface TransponderSet {
  id: string;
  AB: Telegram;
  BA: Telegram;
}

export interface Reading {
  set: TransponderSet;
  /** The transponders that answered, in that order. */
  order: string;
  /** Where it lay on the odometer. */
  atFt: number;
  /** A dynamic set, at a distant signal, adds what the home signal shows. */
  home?: { id: string; open: boolean };
}

/** The way ahead as it is lined now. */
export interface Broadcast {
  /** Its permanent limits replace those that start here or beyond. */
  fromFt: number;
  permanent: CivilLimit[];
  temporary: CivilLimit[];
  signals: SignalAhead[];
}

export const seal = (message: Message): Telegram => ({ message, check: crc32(JSON.stringify(message)) });

/** Undefined unless both transponders answered and the check bytes fit. */
export function decode({ set, order }: Reading): Message | undefined {
  const telegram = order === 'AB' || order === 'BA' ? set[order] : undefined;
  return telegram && seal(telegram.message).check === telegram.check ? telegram.message : undefined;
}
