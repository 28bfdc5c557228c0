// One control point in a process of its own. It scans only when the track gives it the time and its inputs,
// so it cannot act on inputs that have frozen.
import type { Answer, CabReport, Control, CutOut, Indications } from '@highball/contracts';
import { DARK, isCut } from '@highball/railroad';
import type { Territory } from '@highball/territory';
import { Controller, type Explanation, type Sensed } from '@highball/vital';
import type { ControllerStore } from './controller-store';
import type { ScanInputs, ScanOutputs, VitalMessage, Welcome } from './messages';

/** A control that has waited longer for its scan, on the wall's clock, has expired. */
const MAX_WAIT_MS = 1000;
const MAX_WAITING = 4096;

type OnAnswer = (answer: Answer | undefined) => void;

export class LiveController {
  /** The train radio passes through: the reports from the track, and the cut-outs that wait to go to it. */
  cabs: CabReport[] = [];
  cutOuts: CutOut[] = [];
  private controller: Controller | undefined;
  private railroad = '';
  /** Set only from joining a railroad that is new to it until its first scan. */
  private settlesIn: Record<string, string> | undefined;
  private nowMs = 0;
  private sensed: Sensed | undefined;
  private shown: { second: number; indications: Indications } | undefined;
  private controls: { control: Control; wallMs: number; onAnswer: OnAnswer }[] = [];
  private readonly asked = new Map<number, OnAnswer>();
  private tickets = 0;
  private trackAnswers: ScanOutputs['answers'] = [];

  constructor(
    private readonly territory: Territory,
    private readonly id: string,
    private readonly store: ControllerStore,
    private readonly transmit: (message: VitalMessage) => void,
  ) {}

  /** For a railroad to which its store has no objection. Gives the revision to join with. */
  join({ railroad, modes }: Welcome): number {
    this.railroad = railroad;
    if (!this.store.kept) {
      // Saved before the track notes that it has joined, so that dying between the two loses nothing.
      this.store.save(railroad, Controller.settled(this.territory, this.id, modes, 0).saved);
      this.settlesIn = modes;
    }
    return this.revision;
  }

  /** The track is lost. What comes next is a restart. */
  leave(): void {
    this.darken();
    this.trackAnswers = [];
    this.sensed = undefined;
    [this.cabs, this.cutOuts] = [[], []];
  }

  indications(): Indications | undefined {
    const second = Math.floor(this.nowMs / 1000);
    if (this.controller && this.shown?.second !== second)
      this.shown = { second, indications: this.controller.indications(this.nowMs) };
    return this.shown?.indications;
  }

  explain(entrance: string, exit: string): Explanation | undefined {
    return this.controller?.explain(entrance, exit);
  }

  occupied(): string[] {
    return [...(this.sensed?.occupied ?? [])];
  }

  control(control: Control): Promise<Answer | undefined> {
    if (!this.controller || this.controls.length >= MAX_WAITING) return Promise.resolve(undefined);
    return new Promise((onAnswer) => this.controls.push({ control, wallMs: performance.now(), onAnswer }));
  }

  receive({ railroad, envelope }: VitalMessage): void {
    if (railroad === this.railroad) this.controller?.receive(envelope, this.nowMs);
  }

  /** Throws if the state cannot be saved, before anything of the scan has left. */
  scan({
    nowMs,
    sensed = this.sensed,
    faults,
    restart,
    requests,
    cabs = this.cabs,
  }: ScanInputs): ScanOutputs {
    [this.nowMs, this.sensed, this.cabs] = [nowMs, sensed, cabs];
    const unpowered = faults.some(({ type, target }) => type === 'restart' && target === this.id);
    if (restart || unpowered) this.darken();
    const controller = unpowered ? undefined : (this.controller ??= this.wake());
    if (!controller || !sensed) {
      this.trackAnswers.push(...requests.map(({ ticket }) => ({ ticket })));
      return this.outputs(false, { driven: DARK });
    }

    for (const { ticket, control } of requests)
      this.ask(controller, control, (answer) => this.trackAnswers.push({ ticket, answer }));
    for (const { control, wallMs, onAnswer } of this.controls.splice(0)) {
      if (performance.now() - wallMs <= MAX_WAIT_MS) this.ask(controller, control, onAnswer);
      else onAnswer({ outcome: 'refused', refusal: { name: 'expired', object: this.id } });
    }
    const { stepped, news, answers, messages } = controller.scan(sensed, nowMs);
    if (stepped) {
      this.store.save(this.railroad, controller.saved);
      this.shown = undefined;
    }
    for (const envelope of messages)
      if (!isCut(faults, envelope)) this.transmit({ railroad: this.railroad, envelope });
    for (const { ticket, answer } of answers) {
      this.asked.get(ticket)?.(answer);
      this.asked.delete(ticket);
    }
    return this.outputs(
      news,
      stepped ? { driven: controller.driven, indications: this.indications() } : undefined,
    );
  }

  private get revision(): number {
    return this.store.kept?.revision ?? 0;
  }

  private outputs(news: boolean, change: ScanOutputs['change']): ScanOutputs {
    const cutOuts = this.cutOuts.length > 0 ? this.cutOuts.splice(0) : undefined;
    return { revision: this.revision, news, answers: this.trackAnswers.splice(0), cutOuts, change };
  }

  private ask(controller: Controller, control: Control, onAnswer: OnAnswer): void {
    this.asked.set(++this.tickets, onAnswer);
    controller.request({ ticket: this.tickets, control });
  }

  private wake(): Controller | undefined {
    const { territory, id, nowMs, settlesIn, store } = this;
    this.settlesIn = undefined;
    if (!settlesIn) return store.kept && Controller.restarted(territory, store.kept.controller, nowMs);
    // A settled controller takes its links to be up for one timeout. Its peers may not have started, or may
    // have run for hours, so that timeout is put in the past: a link is down until the peer is really heard.
    return Controller.settled(territory, id, settlesIn, nowMs - territory.timing.linkTimeoutS * 1000);
  }

  private darken(): void {
    this.controller = this.shown = this.settlesIn = undefined;
    for (const onAnswer of this.asked.values()) onAnswer(undefined);
    for (const { onAnswer } of this.controls) onAnswer(undefined);
    this.asked.clear();
    this.controls = [];
  }
}
