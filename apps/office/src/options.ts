import type { CodeChart } from '@highball/codeline';
import type {
  Announced,
  Clock,
  GuideStep,
  InstructorAction,
  InstructorView,
  Trip,
} from '@highball/contracts';
import type { Leeway } from '@highball/dispatch';
import type { Territory } from '@highball/territory';

export interface Instructor {
  /** Gives the reason if it cannot be done. */
  act(action: InstructorAction): string | undefined;
  view(): InstructorView;
}

export interface DemoDesk {
  guide: GuideStep[];
  /** True: a new demo routes its passenger trains automatically. False: any demo starts with nothing automatic. */
  automatic?: boolean;
  announced?(): Announced[];
  setSpeed(speed: number): void;
  instructor?: Instructor;
}

/** A file of trips. It is read at the start, and again each day. */
export interface TimetableSource {
  name: string;
  /** `date` is the first local day. Days that the file does not cover have no trips. */
  load(span: { date: string; days: number }): Promise<Trip[]>;
}

export interface OfficeOptions {
  territory: Territory;
  /** Our own field's first port. It is not needed with `points`. */
  field?: { host: string; port: number };
  /** With a chart, the controllers are worked by plain bits. */
  points?: CodeChart;
  host: string;
  /** 0 picks a free one. */
  port: number;
  dataDir: string;
  /** Holds back some of the disk, so that the office can stop and start when the rest is full. */
  keepsReserve?: boolean;
  pollMs: number;
  redisUrl?: string;
  /** PostgreSQL, for the journals and the accounts. Offices that share it stand by for each other. */
  dbUrl?: string;
  /** Where the other offices reach this one, if not at the address that it listens on. */
  advertisedUrl?: string;
  /** PEM files. They are read again when they change. */
  tls?: { certFile: string; keyFile: string };
  /** Whose X-Forwarded headers are believed: addresses, CIDR ranges, or `loopback`. */
  trustedProxies?: string[];
  /** Origins beside the office's own whose pages may call it and open its sockets. */
  allowedOrigins?: string[];
  /** The built console, which need not exist. */
  consoleDir: string;
  /** For the journal, reminders and countdowns. Sessions, throttling and deadlines keep real time. */
  clock: Clock;
  /** `leeway` replaces that of each class, where it is known how the trains run. */
  timetable?: { sources: TimetableSource[]; leeway?: Leeway };
  demo?: DemoDesk;
}

/** What each territory after the first has of its own. */
export type TerritoryOptions = Omit<
  OfficeOptions,
  | 'host'
  | 'port'
  | 'dataDir'
  | 'keepsReserve'
  | 'redisUrl'
  | 'dbUrl'
  | 'advertisedUrl'
  | 'consoleDir'
  | 'tls'
  | 'trustedProxies'
  | 'allowedOrigins'
>;

export interface Office {
  url: string;
  /** A link that signs this user in, for as long as this office runs, and takes the desk if that is vacant. */
  signInLink(user: string, at?: { territory?: string; deskId?: string }): Promise<string>;
  close(): Promise<void>;
}
