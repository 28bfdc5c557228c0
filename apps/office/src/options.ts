import type { Clock, Departure, GuideStep, InstructorAction, InstructorView } from '@highball/contracts';
import type { Territory } from '@highball/territory';

export interface Instructor {
  /** Gives the reason if it cannot be done. */
  act(action: InstructorAction): string | undefined;
  view(): InstructorView;
}

export interface DemoDesk {
  guide: GuideStep[];
  departures(): Departure[];
  setSpeed(speed: number): void;
  instructor?: Instructor;
}

export interface OfficeOptions {
  territory: Territory;
  field: { host: string; port: number };
  host: string;
  /** 0 picks a free one. */
  port: number;
  dataDir: string;
  /** Holds back some of the disk, so that the office can stop and start when the rest is full. */
  keepsReserve?: boolean;
  pollMs: number;
  redisUrl?: string;
  /** The built console, which need not exist. */
  consoleDir: string;
  /** For the journal, reminders and countdowns. Sessions, throttling and deadlines keep real time. */
  clock: Clock;
  demo?: DemoDesk;
}

export interface Office {
  url: string;
  /** A link that signs this user in, for as long as this office runs. */
  signInLink(user: string): Promise<string>;
  close(): Promise<void>;
}
