// What Linux knows of a process, and the ending of those that were started here.
import type { ChildProcess } from 'node:child_process';
import { readdirSync, readFileSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

/** The unit of /proc/PID/stat, on every Linux. */
const MS_PER_TICK = 10;

const running = new Set<ChildProcess>();
process.on('exit', endAll);

export function endAll(): void {
  for (const child of running) child.kill('SIGKILL');
}

export function endWithUs<T extends ChildProcess>(child: T): T {
  running.add(child);
  return child.once('exit', () => running.delete(child));
}

/** User and system time, of all its threads. */
export function cpuMsOf(pid: number): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1)?.split(' ') ?? [];
  return (Number(fields[11]) + Number(fields[12])) * MS_PER_TICK;
}

/** In millions of bytes. */
export function rssMbOf(pid: number): number {
  return (Number(/VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) * 1024) / 1e6;
}

export function descriptorsOf(pid: number): { descriptors: number; sockets: number } {
  const targets = readdirSync(`/proc/${pid}/fd`).flatMap((name) => {
    try {
      return readlinkSync(`/proc/${pid}/fd/${name}`);
    } catch {
      // Closed since the folder was read.
      return [];
    }
  });
  return { descriptors: targets.length, sockets: targets.filter((to) => to.startsWith('socket:')).length };
}

/** False if the time ran out first. */
export async function until(isDone: () => boolean, withinMs: number): Promise<boolean> {
  const endMs = performance.now() + withinMs;
  while (!isDone() && performance.now() < endMs) await sleep(20);
  return isDone();
}
