// The scenario that is played: the motion, the wind and a test pose. None of it is saved in the file.

import { create } from 'zustand';
import { t } from '../i18n/index.ts';
import type { ImportChoices, ImportedMotion } from '../mocap/index.ts';
import { bodyOf } from '../sim/body.ts';
import type { MotionSource } from '../sim/motions/index.ts';
import { motionOf, motionsFor } from '../sim/motions/index.ts';
import type { Scenario } from '../sim/scenario.ts';
import type { Wind } from '../sim/wind.ts';
import type { Quat } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import type { MotionFile } from '../worker/convert-motion.ts';
import { useEditor } from './editor.ts';
import { notify } from './notices.ts';
import { useView } from './view.ts';

export interface Clip {
  name: string;
  /** A .vrma. */
  bytes: Uint8Array;
  /** Whether finding and fixing clipping leave it out. */
  isIgnored?: boolean;
  /** The file of another format that it was converted from. */
  origin?: { file: MotionFile; choices: ImportChoices; motion: ImportedMotion };
}

interface ScenarioState {
  /** If undefined, the first motion that suits the avatar is played. */
  motion?: MotionSource;
  /** Whether the avatar follows a tracker, in place of `motion`. */
  isLive?: boolean;
  /** The motions that were dropped or recorded. They stay when another avatar opens. */
  clips: Clip[];
  wind: Wind;
  turns: [node: number, turn: Quat][];
}

export const CALM: Wind = { strength: 0, heading: 30, gusts: 0.6 };

export const useScenario = create<ScenarioState>(() => ({ clips: [], wind: CALM, turns: [] }));

export function chosenMotion(rig: Rig, motion: MotionSource | undefined): MotionSource {
  const offered = motionsFor(rig);
  const fits = typeof motion === 'string' ? offered.includes(motion) : bodyOf(rig).isHumanoid;
  return motion && fits ? motion : offered[0];
}

export function currentScenario(rig: Rig): Scenario {
  const { runtime, rate } = useView.getState();
  const { motion, wind, turns } = useScenario.getState();
  return { runtime, rate, motion: chosenMotion(rig, motion), wind, turns };
}

export function motionLabel(motion: MotionSource): string {
  return typeof motion === 'string'
    ? t(`motion.${motion}`)
    : (useScenario.getState().clips.find(({ bytes }) => bytes === motion)?.name ?? '');
}

/** The recordings that are in no file yet. Removing one, or leaving the page, asks first. */
export const unsavedTakes = new WeakSet<Uint8Array>();

/** Whether a motion holds work that opening its file again would not bring back: a recording, or corrected bones. */
export const holdsWork = ({ bytes, origin }: Clip) => unsavedTakes.has(bytes) || !!origin?.choices.corrections;

/** A new motion replaces one of its name, so it is numbered where that one holds work. */
export function freeClipName(wanted: string): string {
  const kept = new Set(
    useScenario
      .getState()
      .clips.filter(holdsWork)
      .map(({ name }) => name),
  );
  let name = wanted;
  for (let number = 2; kept.has(name); number++) name = wanted.replace(/(\.\w+)?$/, ` (${number})$1`);
  return name;
}

/** Plays a .vrma, in place of any motion of its name. Throws if it cannot be played, and then nothing changes. */
export function addClip(clip: Clip): void {
  motionOf(clip.bytes);
  useScenario.setState(({ clips }) => ({
    clips: [...clips.filter(({ name }) => name !== clip.name), clip],
    motion: clip.bytes,
    isLive: false,
  }));
  const { doc } = useEditor.getState();
  if (!doc) notify({ key: 'open', tone: 'info', text: t('clip.waits', { name: clip.name }) });
  else if (!bodyOf(doc.rig).isHumanoid) notify({ key: 'open', tone: 'warning', text: t('clip.noHumanoid') });
}

export const clearTestPose = () => useScenario.setState({ turns: [] });
