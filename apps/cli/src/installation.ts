// What ships beside the bundle, which lies in dist/cli.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const ROOT = join(__dirname, '..', '..');

export const TERRITORIES_DIR = join(ROOT, 'deploy', 'territories');
export const CONSOLE_DIR = join(ROOT, 'dist', 'console');
export const PANEL_DIR = join(ROOT, 'dist', 'panel');

export const version = (): string =>
  (JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as { version: string }).version;
