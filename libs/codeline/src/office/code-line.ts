import {
  describeCommand,
  type CabReport,
  type Command,
  type CutOut,
  type Indications,
  type LinkReport,
  type LocalControl,
  type LocalRecord,
  type ProtectionControl,
} from '@highball/contracts';
import { addresseeOf, ownerOf, type Territory } from '@highball/territory';
import { randomInt } from 'node:crypto';
import { AnswerCodec } from '../map/answers';
import { chartsOf, type Chart } from '../map/chart';
import { controlKey } from '../map/controls';
import { isProtectionControl, ProtectionCodec } from '../map/protections';
import { encodeCutOut } from '../map/radio';
import { CUT_OUT_ORDER, fingerprintOf } from '../map/registers';
import { warn } from '../warn';
import type { Claim } from './claim';
import { Claimant } from './claimant';
import { Link, type LinkContext } from './link';
import { refused, type SendResult } from './outbox';
import { Cadence } from './pace';
import { RadioLink, type Listening } from './radio-link';

/** With the reply timeout, this finds a frozen controller within 2 s, and it keeps the stamp fresh. */
export const MAX_POLL_MS = 750;

export interface CodeLineOptions {
  territory: Territory;
  host: string;
  /** Each control point listens here plus its `portOffset`. */
  port: number;
  /** Anything over 750 is taken as 750. */
  pollMs: number;
  /**
   * On the first good poll after being down, and then whenever anything differs. The parts that are unchanged
   * may be the very objects of the last call, so none may be altered.
   */
  onIndications: (controlPoint: string, indications: Indications) => void;
  /** Every control point starts down, with no call. One with another territory or point map is told once. */
  onHealth: (controlPoint: string, up: boolean, reason?: string, mismatch?: boolean) => void;
  /**
   * What was done at a local panel, oldest first. The field keeps the records until this resolves, and offers
   * them again if it rejects or the receipt is lost: tell a repeat by its `id`. Without it, they stay there.
   */
  onLocalRecords?: (controlPoint: string, records: LocalRecord[]) => Promise<void>;
  /** Given by an office that has standbys. */
  claim?: Claim | undefined;
  /** Told of whatever the other callbacks throw. It must not throw itself. */
  onError?: (error: unknown) => void;
  /** For a connection or a Modbus reply. 1,000 unless given. */
  replyTimeoutMs?: number;
  /** From `send` to the field's answer. 3,000 unless given. */
  answerTimeoutMs?: number;
  /** From a fault to the next attempt. 250 unless given, and longer while many links are down. */
  reconnectMs?: number;
}

/** The office's end of the code line: polls every control point of a territory, and sends it controls. */
export class CodeLine {
  private readonly territory: Territory;
  private readonly protections: ProtectionCodec;
  private readonly links = new Map<string, { link: Link; radio: RadioLink; chart: Chart }>();

  constructor(options: CodeLineOptions) {
    const { territory, host, port, onIndications, onHealth, onError = warn } = options;
    const { replyTimeoutMs = 1000, answerTimeoutMs = 3000, reconnectMs = 250 } = options;
    this.protections = new ProtectionCodec(territory);
    const context: LinkContext = {
      fingerprint: fingerprintOf(territory),
      answers: new AnswerCodec(territory),
      protections: this.protections,
      cadence: new Cadence(Math.min(options.pollMs, MAX_POLL_MS), reconnectMs),
      replyTimeoutMs,
      answerTimeoutMs,
      onIndications,
      onHealth,
      onLocalRecords: options.onLocalRecords,
      onError,
    };
    this.territory = territory;
    const { claim } = options;
    const holder = randomInt(1, 2 ** 32);
    const claimantOf = (id: string) =>
      claim && new Claimant(id, claim, { epoch: claim.epoch, holder }, onError);
    for (const chart of chartsOf(territory)) {
      const { id, portOffset, unit } = chart.controlPoint;
      const endpoint = { host, port: port + portOffset, unit };
      this.links.set(id, {
        link: new Link(chart, endpoint, context, claimantOf(id)),
        radio: new RadioLink(chart, endpoint, context),
        chart,
      });
    }
  }

  start(): void {
    for (const { link } of this.links.values()) link.start();
  }

  /** Settles every send, and makes no callback from then on. */
  async close(): Promise<void> {
    await Promise.all([...this.links.values()].flatMap(({ link, radio }) => [link.close(), radio.close()]));
  }

  report(): LinkReport[] {
    return [...this.links.values()].map(({ link }) => link.report());
  }

  /** The reports of the trains on a control point's tracks; undefined if they cannot be heard. */
  async listen(controlPoint: string, wanted: Listening): Promise<CabReport[] | undefined> {
    const { link, radio } = this.links.get(controlPoint) ?? {};
    return link?.isUp ? radio?.listen(wanted) : undefined;
  }

  /** Goes as any control does, at most once and never late. The train's next report confirms it. */
  async cutOut(cutOut: CutOut): Promise<SendResult> {
    const addressee = this.links.get(ownerOf(this.territory, cutOut.track));
    return (
      addressee?.link.send(CUT_OUT_ORDER, encodeCutOut(addressee.chart.plant, cutOut)) ??
      refused('code-line-down', cutOut.track)
    );
  }

  /** Writes the command at most once. Rejects one that `checkCommand` would have found at fault. */
  async send(command: Command | LocalControl | ProtectionControl): Promise<SendResult> {
    const addressee = this.links.get(
      command.type === 'local' ? command.target : addresseeOf(this.territory, command),
    );
    if (isProtectionControl(command)) {
      const [order = 0, ...operands] = this.protections.encode(command);
      return addressee?.link.send(order, operands) ?? refused('code-line-down', command.target);
    }
    const key = controlKey(command);
    const coil =
      addressee?.chart.coils.findLastIndex(
        ({ control }) => control.type === command.type && controlKey(control) === key,
      ) ?? -1;
    if (addressee && coil >= 0) return addressee.link.send(coil);
    if (command.type === 'route') return refused('no-route', command.entrance);
    if (command.type === 'local') throw new Error(`The code line has no control point ${command.target}`);
    throw new Error(`The code line has no control for "${describeCommand(command)}"`);
  }
}
