// A browser's Worker, whose calls fail if it does, or if it falls silent. A browser does not say when one dies.

import { type Endpoint, expose } from 'comlink';
import { listenForPulse } from '../util/pulse.ts';
import type { WatchedWorker } from './pool.ts';

/** Seconds. They are counted one by one, so that a computer's sleep is not taken for silence. */
const LONGEST_SILENCE = 45;

/** `onPort` is called with a port that the Worker sends. */
export function watched(worker: Worker, onPort?: (port: MessagePort) => void): WatchedWorker {
  const waiting = new Set<(error: Error) => void>();
  let [silence, failure] = [0, undefined as Error | undefined];
  function fail(message: string): void {
    failure ??= new Error(message);
    for (const reject of waiting) reject(failure);
  }
  const timer = setInterval(() => {
    silence = waiting.size > 0 ? silence + 1 : 0;
    if (silence > LONGEST_SILENCE) fail('A Worker stopped answering.');
  }, 1000);
  worker.onerror = (event) => fail(event.message || 'A Worker could not start.');
  worker.onmessageerror = () => fail('A Worker’s answer could not be read.');
  worker.onmessage = ({ ports: [port] }) => {
    silence = 0;
    if (port) onPort?.(port);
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
export function serve(api: unknown, endpoint = self as unknown as Endpoint): void {
  listenForPulse(() => endpoint.postMessage('pulse'));
  expose(api, endpoint);
}
