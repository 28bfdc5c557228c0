import type { Territory } from '@highball/territory';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Jobs } from './jobs';

/** With the tables that lie outside the heap, two threads stay within 4 GB. */
const HEAP_MB = 1400;

export interface Batch<Kind extends keyof Jobs> {
  kind: Kind;
  inputs: Jobs[Kind][0][];
  /** An output that makes those after it pointless. */
  settles?: (output: Jobs[Kind][1]) => boolean;
  /** Such as `searches`, for the progress line. */
  noun: string;
}

/**
 * Runs jobs on several threads. It gives the outputs in order, up to the first that settles the matter,
 * so the result does not depend on how many threads there are or which was quicker.
 */
export async function runBatch<Kind extends keyof Jobs>(
  territory: Territory,
  threads: number,
  batch: Batch<Kind>,
): Promise<Jobs[Kind][1][]> {
  const { kind, inputs, settles, noun } = batch;
  const outputs: Jobs[Kind][1][] = [];
  const states: number[] = [];
  const running = new Map<Worker, number>();
  let [next, end, done] = [0, inputs.length, 0];

  const showProgress = () => {
    const total = states.reduce((sum, count) => sum + count, 0);
    if (process.stderr.isTTY)
      process.stderr.write(
        `\r\x1b[K${done} of ${inputs.length} ${noun}${total > 0 ? `, ${total.toLocaleString('en')} states` : ''}`,
      );
  };
  const work = (worker: Worker) =>
    new Promise<void>((resolve, reject) => {
      const take = () => {
        running.set(worker, next);
        if (next < end) worker.postMessage({ kind, input: inputs[next++] });
        else void worker.terminate();
      };
      worker.on('error', reject).on('exit', () => resolve());
      worker.on('message', (message: { states: number } | { output: Jobs[Kind][1] }) => {
        const index = running.get(worker) ?? 0;
        if ('states' in message) states[index] = message.states;
        else {
          outputs[index] = message.output;
          done++;
          if (settles?.(message.output)) end = Math.min(end, index + 1);
          for (const [other, at] of running) if (at >= end) void other.terminate();
          take();
        }
        showProgress();
      });
      take();
    });

  const start = () =>
    new Worker(join(__dirname, 'worker.js'), {
      workerData: territory,
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: 192 },
    });
  await Promise.all(Array.from({ length: Math.min(threads, inputs.length) }, () => work(start())));
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K');
  return outputs.slice(0, end);
}
