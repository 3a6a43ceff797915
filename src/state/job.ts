import { t } from '../i18n/index.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { Background } from '../worker/background.ts';
import { commit, useEditor } from './editor.ts';
import { dismiss, notify, showProgress } from './notices.ts';

const background = new Background();
/** Cancels the job that is under way. */
let running: (() => void) | undefined;

/**
 * Runs long work on the open document, with progress and a way to cancel. Returns undefined if it was cancelled,
 * failed, was replaced by another job, or the document changed meanwhile.
 */
export async function runJob<Result>(
  text: string,
  start: (background: Background, doc: VrmDocument, report: (done: number) => void) => Promise<Result | undefined>,
): Promise<Result | undefined> {
  commit();
  const { doc } = useEditor.getState();
  if (!doc) return undefined;
  const cancel = () => background.stop();
  if (running) cancel();
  running = cancel;
  dismiss('job');
  const report = (done: number) => running === cancel && showProgress({ text, done, cancel });
  const stopWatching = useEditor.subscribe((state) => {
    if (state.doc === doc || running !== cancel) return;
    cancel();
    if (state.doc?.source === doc.source) notify({ key: 'overtaken', tone: 'info', text: t('job.overtaken') });
  });
  try {
    report(0);
    const result = await start(background, doc, (done) => void report(done));
    // A value that was being typed meanwhile is an edit too, and the result must not write over it.
    commit();
    return useEditor.getState().doc === doc ? result : undefined;
  } catch (error) {
    notify({ key: 'job', tone: 'error', text: t('job.failed', { detail: String(error) }) });
    return undefined;
  } finally {
    stopWatching();
    if (running === cancel) {
      running = undefined;
      showProgress(undefined);
    }
  }
}
