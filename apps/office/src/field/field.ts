import {
  CodeLine,
  PlainLine,
  type Claim,
  type CodeLineOptions,
  type Listening,
  type SendResult,
} from '@highball/codeline';
import type {
  CabReport,
  Command,
  CutOut,
  LinkReport,
  LocalControl,
  ProtectionControl,
} from '@highball/contracts';
import { Translator } from '@highball/dispatch';
import { addresseeOf } from '@highball/territory';
import { Inject, Injectable } from '@nestjs/common';
import type { Logger } from 'pino';
import { LocalRecords } from '../local/local-records';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { LOG, OPTIONS } from '../tokens';

export type FieldAnswer = SendResult;

/** The office's end of the code line: indications go to the journal, and controls go out. */
@Injectable()
export class Field {
  private open: { line: CodeLine | PlainLine; translator: Translator } | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(LOG) private readonly log: Logger,
    private readonly recorder: Recorder,
    private readonly localRecords: LocalRecords,
  ) {}

  /** It may be started again after `stop`, with the claim of a new term. */
  start(claim?: Claim): void {
    const { territory, field, points, pollMs, clock } = this.options;
    const translator = new Translator(territory, this.recorder.ahead);
    const common: Omit<CodeLineOptions, 'host' | 'port'> = {
      territory,
      pollMs,
      claim,
      onError: (err) => this.log.error({ err }, 'An indication could not be taken in'),
      onIndications: (controlPoint, indications) =>
        this.recorder.note(translator.heard(controlPoint, indications, clock.nowMs())),
      onLocalRecords: (controlPoint, records) => this.localRecords.take(controlPoint, records),
      onHealth: (controlPoint, up, reason, mismatch) => {
        this.log[up ? 'info' : 'warn']({ controlPoint, reason }, `The code line is ${up ? 'up' : 'down'}`);
        if (!up) this.recorder.note(translator.lost(controlPoint));
        if (mismatch && reason) this.recorder.note(translator.mismatched(controlPoint, reason));
      },
    };
    const line = points
      ? new PlainLine({ ...common, chart: points })
      : field && new CodeLine({ ...common, ...field });
    if (!line) throw new Error('The office needs a field or a code chart');
    this.open = { line, translator };
    line.start();
  }

  async send(command: Command | LocalControl | ProtectionControl): Promise<FieldAnswer> {
    const object = command.type === 'local' ? command.target : addresseeOf(this.options.territory, command);
    if (!this.open) return { outcome: 'refused', refusal: { name: 'code-line-down', object } };
    const mismatch = this.recorder.ahead.controlPoints[object]?.mismatch;
    const answer = await this.open.line.send(command);
    return mismatch && answer.outcome === 'refused'
      ? { ...answer, note: `${mismatch}. Start both from the same territory file.` }
      : answer;
  }

  /** The reports of the trains on a control point's tracks; undefined if they cannot be heard. */
  async listen(controlPoint: string, wanted: Listening): Promise<CabReport[] | undefined> {
    return this.open?.line instanceof CodeLine ? this.open.line.listen(controlPoint, wanted) : undefined;
  }

  async cutOut(cutOut: CutOut): Promise<FieldAnswer> {
    if (this.open?.line instanceof CodeLine) return this.open.line.cutOut(cutOut);
    return { outcome: 'refused', refusal: { name: 'no-control', object: cutOut.track } };
  }

  report(): LinkReport[] {
    return this.open?.line.report() ?? [];
  }

  /** Leaves the journal saying that nothing is known from here on. */
  async stop(): Promise<void> {
    if (!this.open) return;
    const { line, translator } = this.open;
    this.open = undefined;
    await line.close();
    this.recorder.note(
      Object.keys(this.options.territory.controlPoints).flatMap((id) => translator.lost(id)),
    );
  }
}
