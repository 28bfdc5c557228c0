import type { Territory } from '@highball/territory';
import { parentPort, workerData } from 'node:worker_threads';
import { runJob, type Job } from './jobs';

parentPort?.on('message', (job: Job) => {
  const output = runJob(workerData as Territory, job, (states) => parentPort?.postMessage({ states }));
  parentPort?.postMessage({ output });
});
