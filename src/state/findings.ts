// Keeps the findings and the loose strands in step with the document, checking in a Worker after each finished edit.
import { create } from 'zustand';
import { type Finding, fixAll, repairFinding } from '../checks/findings.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { Background } from '../worker/background.ts';
import { edit, settledDocument, useEditor } from './editor.ts';
import { useLooseStrands } from './loose-strands.ts';
import { useView } from './view.ts';

interface FindingsState {
  /** Missing until the open file has been checked once. */
  findings?: Finding[];
  checking: boolean;
  failure?: string;
}

export const useFindings = create<FindingsState>(() => ({ checking: false }));

const background = new Background();
const subject = () => ({
  doc: settledDocument(useEditor.getState()) as VrmDocument,
  runtime: useView.getState().runtime,
  app: useView.getState().app,
});

/** Edits made during a check are batched into the next one. */
async function check(): Promise<void> {
  const { doc, runtime, app } = subject();
  if (!doc || useFindings.getState().checking || useView.getState().isPreparing) return;
  useFindings.setState({ checking: true });
  const result = await background.run('findings', doc, runtime, app).then(
    (findings) => ({ findings, failure: undefined }),
    (error) => ({ findings: [], failure: String(error) }),
  );
  // Whatever keeps the loose strands from being found shows among the findings.
  const parts = result.findings && (await background.run('looseStrands', doc).catch(() => []));
  const isCurrent = subject().doc === doc && subject().runtime === runtime && subject().app === app && parts;
  if (isCurrent) useLooseStrands.setState({ parts });
  useFindings.setState({ checking: false, ...(isCurrent && result) });
  if (!isCurrent) void check();
}

export function startChecking(): void {
  useEditor.subscribe((state, before) => {
    if (state.doc?.source !== before.doc?.source) {
      background.stop();
      useFindings.setState({ findings: undefined, failure: undefined });
    }
    if (settledDocument(state) !== settledDocument(before)) void check();
  });
  useView.subscribe(({ runtime, app, isPreparing }, before) => {
    if (runtime !== before.runtime || app !== before.app || isPreparing !== before.isPreparing) void check();
  });
}

export const repair = (finding: Finding) => edit((doc) => repairFinding(doc, finding, subject().runtime));
export const repairAll = () => edit((doc) => fixAll(doc, subject().runtime));
export const hasSafeRepairs = ({ findings }: FindingsState) => !!findings?.some((finding) => finding.repair?.safe);
