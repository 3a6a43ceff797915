import { proxy, type Remote, wrap } from 'comlink';
import type { Source, VrmDocument } from '../vrm/document.ts';
import { patchOf } from '../vrm/patch.ts';
import type { WorkerApi } from './entry.ts';
import type { Tasks } from './tasks.ts';

type Arguments<Name extends keyof Tasks> = Parameters<Tasks[Name]> extends [VrmDocument, ...infer Rest] ? Rest : never;

type Result<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>> | undefined;

interface Session {
  source: Source;
  worker: Worker;
  api: Remote<WorkerApi>;
  /** Settles when the Worker is stopped or fails. */
  ended: Promise<undefined>;
  end(): void;
}

/** A Worker that holds the open file. The bytes go over once, and each task sends only the edits. */
export class Background {
  private session: Session | undefined;

  /** Gives nothing if it was stopped before it finished. */
  async run<Name extends keyof Tasks>(name: Name, doc: VrmDocument, ...args: Arguments<Name>): Promise<Result<Name>> {
    if (this.session?.source !== doc.source) this.stop();
    this.session ??= start(doc.source);
    const { api, ended } = this.session;
    const sent = (args as unknown[]).map((arg) => (typeof arg === 'function' ? proxy(arg) : arg));
    return (await Promise.race([api.run(name, patchOf(doc), ...sent), ended])) as Result<Name>;
  }

  stop(): void {
    this.session?.worker.terminate();
    this.session?.end();
    this.session = undefined;
  }
}

function start(source: Source): Session {
  const worker = new Worker(new URL('./entry.ts', import.meta.url), { type: 'module' });
  const api = wrap<WorkerApi>(worker);
  let end = () => {};
  const ended = new Promise<undefined>((resolve, reject) => {
    end = () => {
      // comlink keeps a stopped Worker reachable, and this handler would keep the file's bytes with it.
      worker.onerror = null;
      resolve(undefined);
    };
    worker.onerror = (event) => reject(new Error(event.message || 'The Worker could not start.'));
    api.open(source.bytes, source.resources).catch(reject);
  });
  return { source, worker, api, ended, end };
}
