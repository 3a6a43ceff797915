// The user's own motions: converting a file, changing what was matched, and saving the result.

import { refusalText, t } from '../i18n/index.ts';
import type { ImportChoices } from '../mocap/index.ts';
import { VrmError } from '../vrm/errors.ts';
import { convertMotion, type MotionFile } from '../worker/convert-motion.ts';
import { ask } from './confirm.ts';
import { dismiss, notify, showProgress, useNotices } from './notices.ts';
import { setPlaying } from './playback.ts';
import { download } from './save.ts';
import { addClip, type Clip, holdsWork, unsavedTakes, useScenario } from './scenario.ts';

let converting: AbortController | undefined;

/** Plays a file of another format than .vrma. Throws if it cannot be played, and then nothing changes. */
export async function importMotion(name: string, file: MotionFile, choices: ImportChoices = {}): Promise<void> {
  converting?.abort();
  const own = new AbortController();
  converting = own;
  const progress = { text: t('open.reading', { name }), cancel: () => own.abort() };
  showProgress(progress);
  try {
    const motion = await convertMotion(file, choices, own.signal);
    if (!motion) return;
    const isIgnored = useScenario.getState().clips.find((clip) => clip.name === name)?.isIgnored;
    addClip({ name, bytes: motion.bytes, isIgnored, origin: { file, choices, motion } });
    setPlaying(true);
  } finally {
    if (useNotices.getState().progress === progress) showProgress(undefined);
  }
}

/** Converts a clip's file again, with another of its clips or a corrected bone. */
export async function changeImport({ name, origin }: Clip, changes: ImportChoices): Promise<void> {
  if (!origin) return;
  try {
    dismiss('open');
    await importMotion(name, origin.file, { ...origin.choices, ...changes });
  } catch (error) {
    const text = error instanceof VrmError ? refusalText(error) : t('job.failed', { detail: String(error) });
    notify({ key: 'open', tone: 'error', title: t('open.failed', { name }), text });
  }
}

export const hasUnsavedTake = () => useScenario.getState().clips.some(({ bytes }) => unsavedTakes.has(bytes));

/** The key of the notice that offers to save a take. */
export const takeNotice = ({ name }: Clip) => `take ${name}`;

export function saveClip(clip: Clip): void {
  const { name, bytes, origin } = clip;
  dismiss(takeNotice(clip));
  const part = origin && origin.motion.clips.length > 1 ? `-${origin.motion.clips[origin.motion.clip]}` : '';
  unsavedTakes.delete(bytes);
  download([bytes], `${name.replace(/\.\w+$/, '')}${part}.vrma`);
}

export const setIgnored = (clip: Clip, isIgnored: boolean) =>
  useScenario.setState(({ clips }) => ({
    clips: clips.map((each) => (each === clip ? { ...clip, isIgnored } : each)),
  }));

/** Asks first where the motion holds work. */
export async function removeClip(clip: Clip): Promise<void> {
  if (holdsWork(clip)) {
    const answer = await ask({
      title: t('clip.unsaved', { name: clip.name }),
      text: t('clip.unsaved.text'),
      answers: [t('clip.saveFirst'), t('clip.removeAnyway')],
    });
    if (answer === undefined) return;
    if (answer === 0) saveClip(clip);
  }
  dismiss(takeNotice(clip));
  useScenario.setState(({ clips }) => ({ clips: clips.filter((each) => each !== clip), motion: undefined }));
}
