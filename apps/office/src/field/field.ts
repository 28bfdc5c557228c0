import { CodeLine } from '@highball/codeline';
import type { Answer, Command, LocalControl } from '@highball/contracts';
import { controlPointFor, Translator } from '@highball/dispatch';
import { Inject, Injectable } from '@nestjs/common';
import type { Logger } from 'pino';
import { LocalRecords } from '../local/local-records';
import type { OfficeOptions } from '../options';
import { Recorder } from '../record/recorder';
import { LOG, OPTIONS } from '../tokens';

export type FieldAnswer = Answer | { outcome: 'unconfirmed' };

/** The office's end of the code line: indications go to the journal, and controls go out. */
@Injectable()
export class Field {
  private open: { line: CodeLine; translator: Translator } | undefined;

  constructor(
    @Inject(OPTIONS) private readonly options: OfficeOptions,
    @Inject(LOG) private readonly log: Logger,
    private readonly recorder: Recorder,
    private readonly localRecords: LocalRecords,
  ) {}

  start(): void {
    const { territory, field, pollMs, clock } = this.options;
    const translator = new Translator(territory, this.recorder.ahead);
    const line = new CodeLine({
      territory,
      ...field,
      pollMs,
      onError: (err) => this.log.error({ err }, 'An indication could not be taken in'),
      onIndications: (controlPoint, indications) =>
        this.recorder.note(translator.heard(controlPoint, indications, clock.nowMs())),
      onLocalRecords: (controlPoint, records) => this.localRecords.take(controlPoint, records),
      onHealth: (controlPoint, up, reason) => {
        this.log[up ? 'info' : 'warn']({ controlPoint, reason }, `The code line is ${up ? 'up' : 'down'}`);
        if (!up) this.recorder.note(translator.lost(controlPoint));
      },
    });
    this.open = { line, translator };
    line.start();
  }

  async send(command: Command | LocalControl): Promise<FieldAnswer> {
    if (this.open) return this.open.line.send(command);
    const object = controlPointFor(this.options.territory, command);
    return { outcome: 'refused', refusal: { name: 'code-line-down', object } };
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
