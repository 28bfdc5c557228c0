// A server's settings come from its flags, or else from the environment.
import { decodeText, InputError, nearestName, type Problem } from '@highball/documents';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { readSource } from './files';
import { logLine } from './log-line';
import { each } from './per-territory';
import { keepSecret, SECRET_FLAGS } from './secrets';

const PREFIX = 'HIGHBALL_';
/** Each server has names of its own, so that the office's data folder or port never becomes another's. */
const PREFIXES: Partial<Record<string, string>> = {
  office: PREFIX,
  field: `${PREFIX}FIELD_`,
  track: `${PREFIX}TRACK_`,
  demo: `${PREFIX}DEMO_`,
};
/** The tests' own switch, which the servers that they start inherit. */
const NOT_SETTINGS = [`${PREFIX}LONG`];
const MAX_SECRET_BYTES = 8192;

const flagOf = (option: Option) => `--${option.name()}`;

function variableOf(command: Command, option: Option): string | undefined {
  const prefix = command.parent?.parent ? undefined : PREFIXES[command.name()];
  return prefix && prefix + option.name().toUpperCase().replaceAll('-', '_');
}

const variablesOf = (command: Command) =>
  command.options.flatMap((option) => variableOf(command, option) ?? []);

/** An empty variable is one that is not set, as Compose and environment files leave many. */
const read = (variable = '') => (process.env[variable] ?? '').trim();

const isFrom = (source: 'cli' | 'env', command: Command, option: Option) =>
  command.getOptionValueSource(option.attributeName()) === source;

/** Gives the servers their variables, and every secret flag a twin that names a file. */
export function addSettings(command: Command): void {
  command.commands.forEach(addSettings);
  const secrets = command.options
    .filter((option) => SECRET_FLAGS.includes(flagOf(option)))
    .map((url) => ({
      url,
      file: new Option(`${flagOf(url)}-file <file>`, `read ${flagOf(url)} from this file`),
    }));
  for (const { file } of secrets) command.addOption(file);
  const variables = variablesOf(command);
  if (variables.length + secrets.length === 0) return;

  const required = command.options.filter((option) => option.mandatory);
  for (const option of command.options) {
    // Commander would ask for it before the other sources have been read.
    option.makeOptionMandatory(false);
    const variable = variableOf(command, option);
    if (variable) option.description += ` [${variable}]`;
  }
  if (variables.length > 0)
    command.addHelpText(
      'after',
      '\nThe variable in brackets stands in for a flag that is not given. It takes commas between\nrepeated values, and true or false for a switch.',
    );

  command.hook('preAction', () => {
    if (variables.length > 0) pointOutStrangers(command.parent?.commands.flatMap(variablesOf) ?? []);
    const overruled = secrets
      .map(({ url, file }) => [url, file])
      .filter((twins) => twins.some((option) => isFrom('cli', command, option)))
      .flat();
    const open = command.options.filter(
      (option) => !isFrom('cli', command, option) && !overruled.includes(option),
    );
    refuseAny([
      ...command.options.flatMap((option) => checkNotEmpty(command, option)),
      ...open.flatMap((option) => takeVariable(command, option)),
      ...secrets.flatMap(({ url, file }) => takeFile(command, url, file)),
    ]);
    refuseAny(required.flatMap((option) => askFor(command, option)));
  });
}

function refuseAny(problems: Problem[]): void {
  if (problems.length > 0) throw new InputError(problems);
}

function pointOutStrangers(known: string[]): void {
  for (const name of Object.keys(process.env)) {
    if (!name.toUpperCase().startsWith(PREFIX) || known.includes(name) || NOT_SETTINGS.includes(name))
      continue;
    const nearest = nearestName(name, known);
    const mend = nearest ? `Did you mean ${nearest}?` : 'See --help for the names.';
    logLine('warn', `${name} is not a setting, and is ignored. ${mend}`);
  }
}

/** A script's unset variable gives an empty flag, and an empty host would mean every address. */
function checkNotEmpty(command: Command, option: Option): Problem[] {
  if (command.getOptionValue(option.attributeName()) !== '') return [];
  return [{ message: `${flagOf(option)} is empty.`, mend: 'Give it a value, or leave it out.' }];
}

function takeVariable(command: Command, option: Option): Problem[] {
  const variable = variableOf(command, option);
  const text = read(variable);
  if (variable === undefined || text === '') return [];
  const shown = SECRET_FLAGS.includes(flagOf(option)) ? 'what it is' : JSON.stringify(text);
  return take(command, option, text, `${variable} cannot be ${shown}.`);
}

function takeFile(command: Command, url: Option, file: Option): Problem[] {
  const path = command.getOptionValue(file.attributeName()) as string | undefined;
  if (path === undefined) return [];
  const nameOf = (option: Option) =>
    isFrom('env', command, option) ? variableOf(command, option) : flagOf(option);
  const name = nameOf(file) ?? '';
  if (command.getOptionValue(url.attributeName()) !== undefined)
    return [{ message: `${nameOf(url) ?? ''} and ${name} are both given.`, mend: 'Give one of them.' }];
  let text: string;
  try {
    text = decodeText(readSource(path, MAX_SECRET_BYTES).bytes, path).trim();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.problems.map((problem) => ({ ...problem, file: `${path} (${name})` }));
  }
  keepSecret(text);
  const message = `The file of ${name} does not hold a usable URL.`;
  if (text === '' || text.includes('\n') || text.length >= MAX_SECRET_BYTES)
    return [{ file: path, message, mend: 'Put the URL in it alone, on one line.' }];
  return take(command, url, text, `${path}: ${message}`, 'config');
}

function take(command: Command, option: Option, text: string, message: string, source = 'env'): Problem[] {
  try {
    command.setOptionValueWithSource(option.attributeName(), parse(option, text), source);
    return [];
  } catch (error) {
    if (!(error instanceof InvalidArgumentError)) throw error;
    return [{ message, mend: error.message }];
  }
}

function parse(option: Option, text: string): unknown {
  if (!option.required) {
    if (/^(true|yes|on|1)$/i.test(text)) return !option.negate;
    if (/^(false|no|off|0)$/i.test(text)) return option.negate;
    throw new InvalidArgumentError('Give true or false.');
  }
  if (option.parseArg === each) return text.split(',').map((part) => part.trim());
  return option.parseArg ? option.parseArg<unknown>(text, undefined) : text;
}

function askFor(command: Command, option: Option): Problem[] {
  if (command.getOptionValue(option.attributeName()) !== undefined) return [];
  const variable = variableOf(command, option);
  const mend = `Add ${option.flags}${variable ? `, or set ${variable}` : ''}.`;
  return [{ message: `${flagOf(option)} is required.`, mend }];
}

/** A later check knows only flags and values. This says which of those in its message came from a variable. */
export function originsIn(message: string, command: Command): string[] {
  const words = message.split(/[\s"]+/).map((word) => word.replace(/[.,:;]+$/, ''));
  return command.options.flatMap((option) => {
    const variable = variableOf(command, option);
    if (variable === undefined || !isFrom('env', command, option) || message.includes(variable)) return [];
    const flag = flagOf(option);
    const values = read(variable).split(',');
    const isNamed =
      words.includes(flag.replace(/-file$/, '')) ||
      words.includes(flag) ||
      values.some((value) => words.some((word) => word === value || word.endsWith(`:${value}`)));
    return isNamed ? [`${variable} stands in for ${flag} here.`] : [];
  });
}
