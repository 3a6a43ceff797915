import { availableParallelism } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs';
import type { OpenPool } from '../fit/evaluator.ts';
import { type PoolWorker, withPool } from '../worker/pool.ts';

function startThread(): PoolWorker {
  const thread = new Worker(join(dirname(fileURLToPath(import.meta.url)), 'pool-entry.js'));
  return {
    endpoint: nodeEndpoint(thread),
    failed: new Promise((_, reject) => thread.once('error', reject)),
    stop: () => void thread.terminate(),
  };
}

/** Lends a pool with one thread for each core. */
export const withThreads = <Result>(use: (open: OpenPool) => Promise<Result>) =>
  withPool(availableParallelism(), startThread, use);
