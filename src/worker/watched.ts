// A browser's Worker, whose calls fail if it does, or if it falls silent. A browser does not say when one dies.

import { expose } from 'comlink';
import { listenForPulse, pulse } from '../util/pulse.ts';
import type { WatchedWorker } from './pool.ts';

/** Seconds. They are counted one by one, so that a computer's sleep is not taken for silence. */
const LONGEST_SILENCE = 45;

export function watched(worker: Worker): WatchedWorker {
  const waiting = new Set<(error: Error) => void>();
  let [silence, failure] = [0, undefined as Error | undefined];
  function fail(message: string): void {
    failure ??= new Error(message);
    for (const reject of waiting) reject(failure);
  }
  // The timer also keeps the Worker from being collected while only promises refer to it.
  const timer = setInterval(() => {
    silence = waiting.size > 0 ? silence + 1 : 0;
    if (silence > LONGEST_SILENCE) fail('A Worker stopped answering.');
  }, 1000);
  worker.onerror = (event) => fail(event.message || 'A Worker could not start.');
  worker.onmessageerror = () => fail('A Worker’s answer could not be read.');
  worker.onmessage = () => {
    silence = 0;
    pulse();
  };
  return {
    endpoint: worker,
    answer: (call) =>
      new Promise((resolve, reject) => {
        if (failure) reject(failure);
        waiting.add(reject);
        call.then(resolve, reject).finally(() => waiting.delete(reject));
      }),
    stop() {
      clearInterval(timer);
      // comlink keeps a stopped Worker reachable, and these would keep the file's bytes with it.
      worker.onerror = worker.onmessageerror = worker.onmessage = null;
      worker.terminate();
    },
  };
}

/** The Worker's side. */
export function serve(api: unknown): void {
  listenForPulse(() => postMessage('pulse'));
  expose(api);
}
