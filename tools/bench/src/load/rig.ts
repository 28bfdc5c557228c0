// A field, an office or the baseline, and consoles, each in its own process.
import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import type { BaselineCalls } from './baseline';
import type { ConsoleCalls } from './consoles';
import type { DriverCalls } from './driver';
import { Helper } from './helper';
import { generate, type Generated } from './layout';
import { post, startOffice, type Subject } from './office';
import type { Traffic } from './schedule';

export interface Load {
  controllers: number;
  pollMs: number;
  changesPerS: number;
  consoles: number;
  /** Every tenth controller accepts connections and says nothing. */
  silentTenth?: boolean;
  /** The office works from a code chart of plain bits. */
  plain?: boolean;
}

export const HUNDRED: Load = { controllers: 100, pollMs: 50, changesPerS: 1000, consoles: 10 };

export interface Setting {
  /** From `workDir`. */
  dir: string;
  seed: number;
  /** For the office's Node.js. */
  nodeArgs?: string[];
}

/** A folder that goes when this process does. It is not under /tmp, which may be memory and commit for nothing. */
export function workDir(parent = 'dist/bench'): string {
  mkdirSync(parent, { recursive: true });
  const dir = mkdtempSync(join(parent, 'run-'));
  process.on('exit', () => rmSync(dir, { recursive: true, force: true, maxRetries: 3 }));
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));
  return dir;
}

const generated = new Map<number, Generated>();

export class Rig {
  private thrown = 0;

  private constructor(
    readonly traffic: Traffic,
    readonly driver: Helper<DriverCalls>,
    readonly subject: Subject,
    readonly consoles: Helper<ConsoleCalls>,
    readonly dataDir: string,
  ) {}

  /** Resolves when every controller is being polled and every console has its snapshot. */
  static async start(
    kind: 'office' | 'baseline',
    load: Load,
    { dir, seed, nodeArgs }: Setting,
  ): Promise<Rig> {
    const files = generated.get(load.controllers) ?? generate(dir, load.controllers);
    generated.set(load.controllers, files);
    const { layout, territoryFile, chartFile } = files;
    const silent = [...layout.controllers.keys()].filter((place) => load.silentTenth && place % 10 === 5);
    const traffic = { layout, seed, changesPerS: load.changesPerS, silent };
    const [driver, consoles] = [new Helper<DriverCalls>('driver'), new Helper<ConsoleCalls>('consoles')];
    const port = await driver.call('open', traffic);
    const dataDir = mkdtempSync(join(dir, 'data-'));
    let subject: Subject;
    if (kind === 'office') {
      const args = [territoryFile, '--field', `127.0.0.1:${port}`, '--poll-ms', String(load.pollMs)];
      subject = await startOffice(dataDir, load.plain ? [...args, '--points', chartFile] : args, nodeArgs);
    } else {
      const baseline = new Helper<BaselineCalls>('baseline');
      const url = await baseline.call('open', { layout, port, pollMs: load.pollMs });
      subject = { url, token: '', pid: baseline.pid, stop: () => baseline.stop() };
    }
    await driver.call('allPolled');
    await consoles.call('connect', { url: subject.url, token: subject.token, count: load.consoles });
    return new Rig(traffic, driver, subject, consoles, dataDir);
  }

  /** Throws a switch at each controller in turn, and gives the outcome. */
  async command(): Promise<string> {
    const { controllers } = this.traffic.layout;
    const turn = this.thrown++;
    const target = controllers[turn % controllers.length]?.switches[0]?.id;
    const position = Math.floor(turn / controllers.length) % 2 === 0 ? 'reverse' : 'normal';
    const body = { id: randomUUID(), type: 'throw', target, position };
    return (await post<{ outcome: string }>(this.subject, 'commands', body)).outcome;
  }

  async stop(): Promise<void> {
    await this.consoles.stop();
    await this.subject.stop();
    await this.driver.stop();
    rmSync(this.dataDir, { recursive: true, force: true });
  }
}
