// The chosen app's limits, and bringing the rig within them.

import type { Gap } from '../convert/likeness.ts';
import { countsChanged } from '../convert/words.ts';
import { t } from '../i18n/index.ts';
import { APPS, roomIn } from '../sim/apps.ts';
import { applyPatch } from '../vrm/patch.ts';
import { type EditorState, edit, useEditor } from './editor.ts';
import { runJob } from './job.ts';
import { millimetres } from './names/index.ts';
import { notify } from './notices.ts';
import { useView } from './view.ts';

/** Whether there is too much of what springs are made of. */
export function isOverLimits({ doc }: EditorState): boolean {
  const room = doc && roomIn(useView.getState().app, doc.rig);
  return !!room && Math.min(room.joints, room.colliders) < 0;
}

export const describeGap = ({ mean, most }: Gap) =>
  t('convert.moved', { mean: millimetres(mean, 1), most: millimetres(most) });

export async function fitLimits(): Promise<void> {
  const { app } = useView.getState();
  const result =
    app && (await runJob(t('limits.working'), (background, doc) => background.run('withinLimits', doc, app)));
  const { doc } = useEditor.getState();
  if (!app || !result || !doc) return;
  const within = applyPatch(doc.source, result.patch);
  edit(() => within);
  const fewer = { app: APPS[app].title, ...countsChanged(doc.rig, within.rig) };
  const text = `${t('convert.trimmed', fewer)} ${describeGap(result.moved)}`;
  notify({ key: 'job', tone: 'info', text, choices: [] });
}
