import { MAX_REASON_LENGTH } from '@highball/contracts';

export type Option = readonly [value: string, label: string];

export interface Field {
  name: string;
  label: string;
  value?: string;
  /** With `options` it is a drop-down list, unless this says `radio`. */
  type?: 'password' | 'radio';
  options?: readonly Option[];
  required?: boolean;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  /** Shares its row with another. */
  half?: boolean;
}

/** By the names of the fields. */
export type Answers = Readonly<Partial<Record<string, string>>>;

export interface Question {
  title: string;
  text: string;
  /** What the dispatcher puts their name to. */
  statement?: string;
  fields?: Field[];
  action: string;
  /** Runs before the dialog closes. If it gives a problem, the dialog shows it and keeps what was typed. */
  send?: (answers: Answers) => Promise<string | undefined>;
}

export const reasonField = (required: boolean): Field => ({
  name: 'reason',
  label: required ? 'Reason' : 'Reason (optional)',
  maxLength: MAX_REASON_LENGTH,
  required,
});

export const optionsOf = (values: readonly string[]) => values.map((value): Option => [value, value]);
