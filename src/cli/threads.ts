import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { OpenPool } from '../fit/evaluator.ts';
import { type WatchedWorker, withPool } from '../worker/pool.ts';

function startThread(): WatchedWorker {
  const thread = new Worker(join(dirname(fileURLToPath(import.meta.url)), 'pool-entry.js'));
  const failed = once(thread, 'exit').then(() => Promise.reject(new Error('A thread ended before its work did.')));
  // Nothing waits for it after `stop`.
  failed.catch(() => {});
  return {
    endpoint: nodeEndpoint(thread),
    answer: (call) => Promise.race([call, failed]),
    stop: () => void thread.terminate(),
  };
}

/** Lends a pool with one thread for each core. */
export const withThreads = <Result>(use: (open: OpenPool) => Promise<Result>) =>
  withPool(availableParallelism(), startThread, use);
