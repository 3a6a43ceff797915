import { proxy, wrap } from 'comlink';
import type { Source, VrmDocument } from '../vrm/document.ts';
import { patchOf } from '../vrm/patch.ts';
import type { WorkerApi } from './entry.ts';
import type { Tasks } from './tasks.ts';
import { watched } from './watched.ts';

type Arguments<Name extends keyof Tasks> = Parameters<Tasks[Name]> extends [VrmDocument, ...infer Rest] ? Rest : never;

type Result<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>> | undefined;

function start(source: Source) {
  let [end, fail] = [() => {}, (_: unknown) => {}];
  /** Settles when the Worker is stopped or cannot open the file, or one of its pool fails. */
  const ended = new Promise<undefined>((resolve, reject) => {
    [end, fail] = [() => resolve(undefined), reject];
  });
  const pool: Worker[] = [];
  const worker = watched(new Worker(new URL('./entry.ts', import.meta.url), { type: 'module' }), (port) => {
    const member = new Worker(new URL('./pool-entry.ts', import.meta.url), { type: 'module' });
    member.onerror = (event) => fail(new Error(event.message || 'A Worker could not start.'));
    member.postMessage(undefined, [port]);
    pool.push(member);
  });
  function stopPool(): void {
    for (const member of pool.splice(0)) member.terminate();
  }
  const api = wrap<WorkerApi>(worker.endpoint);
  api.open(source.bytes, source.resources).catch(fail);
  return { source, worker, api, ended, end, stopPool };
}

/** A Worker that holds the open file. The bytes go over once, and each task sends only the edits. */
export class Background {
  private session: ReturnType<typeof start> | undefined;

  /** Gives nothing if it was stopped before it finished. */
  async run<Name extends keyof Tasks>(name: Name, doc: VrmDocument, ...args: Arguments<Name>): Promise<Result<Name>> {
    if (this.session?.source !== doc.source) this.stop();
    this.session ??= start(doc.source);
    const { api, ended, worker, stopPool } = this.session;
    const sent = (args as unknown[]).map((arg) => (typeof arg === 'function' ? proxy(arg) : arg));
    try {
      return (await Promise.race([worker.answer(api.run(name, patchOf(doc), ...sent)), ended])) as Result<Name>;
    } catch (error) {
      // The next task gets a new Worker.
      if (this.session?.worker === worker) this.stop();
      throw error;
    } finally {
      stopPool();
    }
  }

  stop(): void {
    this.session?.worker.stop();
    this.session?.end();
    this.session = undefined;
  }
}
