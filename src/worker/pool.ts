// Spreads the fit's work over Workers. The page and the command each say how to start one.

import { type Endpoint, wrap } from 'comlink';
import { Evaluator, type EvaluatorPool, type EvaluatorSettings, type OpenPool } from '../fit/evaluator.ts';
import { unpack } from '../mesh/unpack.ts';
import { polygonsOf } from '../vrm/accessors.ts';
import { openDocument } from '../vrm/document.ts';
import { applyPatch, type Patch, patchOf } from '../vrm/patch.ts';
import type { Resources } from '../vrm/resources.ts';

export interface WatchedWorker {
  endpoint: Endpoint;
  /** A call's result. It rejects if the Worker fails first. */
  answer<Result>(call: Promise<Result>): Promise<Result>;
  stop(): void;
}

/** The search keeps no more than this many busy. */
const MAX_WORKERS = 6;
/** Bytes that the Workers hold together at most. Each has its own copy of the file, and of what it works out. */
const MAX_BYTES = 1e9;
const [WORKER_BYTES, TRIANGLE_BYTES] = [150e6, 1200];

/** What a pool's Worker exposes. */
export class EvaluatorHost {
  private evaluator: Evaluator | undefined;

  async open(bytes: Uint8Array, resources: Resources, patch: Patch, settings: EvaluatorSettings): Promise<void> {
    const { source } = openDocument(bytes, resources);
    await unpack(source);
    this.evaluator = new Evaluator(applyPatch(source, patch), settings);
  }

  run(name: keyof Evaluator, args: unknown[]): unknown {
    const evaluator = this.evaluator as Evaluator;
    return (evaluator[name] as (...args: unknown[]) => unknown).apply(evaluator, args);
  }
}

/** Gives `use` a way to open a pool, and stops its Workers when `use` is done. */
export async function withPool<Result>(
  cores: number,
  start: () => WatchedWorker,
  use: (open: OpenPool) => Promise<Result>,
): Promise<Result> {
  const workers: WatchedWorker[] = [];
  const open: OpenPool = (doc, settings) => {
    const { bytes, resources } = doc.source;
    const each = WORKER_BYTES + bytes.length + TRIANGLE_BYTES * polygonsOf(doc.json);
    const count = Math.max(1, Math.min(cores, MAX_WORKERS, Math.floor(MAX_BYTES / each)));
    return poolOf(
      Array.from({ length: count }, () => {
        const worker = start();
        workers.push(worker);
        const host = wrap<EvaluatorHost>(worker.endpoint);
        const opened = host.open(bytes, resources, patchOf(doc), settings);
        // A failure to open is reported by the first call that waits for it.
        opened.catch(() => {});
        return (name, args) => worker.answer(opened.then(() => host.run(name, args)));
      }),
    );
  };
  try {
    return await use(open);
  } finally {
    for (const worker of workers) worker.stop();
  }
}

type Runner = (name: keyof Evaluator, args: unknown[]) => Promise<unknown>;

/** Each call goes to the first runner that is free, in the order of the calls. */
export function poolOf(runners: Runner[]): EvaluatorPool {
  const idle = [...runners];
  const waiting: ((runner: Runner) => void)[] = [];
  async function run(name: keyof Evaluator, args: unknown[]) {
    const runner = idle.shift() ?? (await new Promise<Runner>((resolve) => waiting.push(resolve)));
    try {
      return await runner(name, args);
    } finally {
      const next = waiting.shift();
      if (next) next(runner);
      else idle.push(runner);
    }
  }
  const names: (keyof Evaluator)[] = ['survey', 'play', 'swing', 'warnings', 'patch'];
  return Object.fromEntries(names.map((name) => [name, (...args: unknown[]) => run(name, args)])) as EvaluatorPool;
}
