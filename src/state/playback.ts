// Runs the open document on the chosen motion. Frames go to listeners, not through React.

import { create } from 'zustand';
import { Clock } from '../sim/clock.ts';
import { Display } from '../sim/display.ts';
import { sway } from '../sim/motions/sway.ts';
import type { Plan } from '../sim/plan.ts';
import { Simulation } from '../sim/simulation.ts';
import type { Rig } from '../vrm/rig.ts';
import { useEditor } from './editor.ts';
import { t } from './messages/index.ts';
import { notify } from './notices.ts';
import { useView } from './view.ts';
import { playedRig, useVisibility } from './visibility.ts';

interface PlaybackState {
  playing: boolean;
  /** The plan in use, and the rig that it was built from. */
  compiled?: { rig: Rig; plan: Plan };
}

export const usePlayback = create<PlaybackState>(() => ({ playing: true }));

/** What is on show. Read it in a frame listener. */
export const stage: { simulation?: Simulation; display: Display } = { display: new Display() };

const clock = new Clock();
const listeners = new Set<() => void>();

/** Calls `listener` whenever there is a new picture to draw. Returns the way to stop. */
export function onFrame(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function show(elapsed = 0): void {
  if (!stage.simulation) return;
  stage.display.show(stage.simulation, clock.between, elapsed);
  const { plan } = stage.simulation.solver;
  if (plan !== usePlayback.getState().compiled?.plan)
    usePlayback.setState({ compiled: { rig: stage.simulation.rig, plan } });
  for (const listener of listeners) listener();
}

/** Moves on by the seconds since the last displayed frame. */
export function tick(elapsed: number): void {
  const { simulation } = stage;
  if (!simulation || !usePlayback.getState().playing) return;
  for (let steps = clock.advance(elapsed, simulation.conditions.rate); steps > 0; steps--) simulation.step();
  show(elapsed);
}

export function setPlaying(playing: boolean): void {
  usePlayback.setState({ playing });
}

/** A fault in playing must not stop the edit that caused it, or reach Export. */
export function guarded(work: () => void): void {
  try {
    work();
  } catch (error) {
    setPlaying(false);
    notify({ key: 'playback', tone: 'error', text: t('play.failed', { detail: String(error) }) });
  }
}

function restart(): void {
  const { doc } = useEditor.getState();
  const { runtime, rate } = useView.getState();
  if (doc) stage.simulation = new Simulation(playedRig(doc.rig), { runtime, rate, motion: sway });
  show();
}

function follow(): void {
  const { doc } = useEditor.getState();
  if (doc) stage.simulation?.setRig(playedRig(doc.rig));
  show();
}

useVisibility.subscribe(({ muted, solo }, before) => {
  // The marks are also cleared when another file opens, which starts its own simulation.
  const isSameFile = stage.simulation?.rig.skeleton === useEditor.getState().doc?.rig.skeleton;
  if (isSameFile && (muted !== before.muted || solo !== before.solo)) guarded(follow);
});

useEditor.subscribe(({ doc }, before) => {
  if (!doc || doc === before.doc) return;
  if (doc.source === before.doc?.source) {
    guarded(follow);
  } else {
    stage.display = new Display();
    stage.simulation = undefined;
    setPlaying(true);
    guarded(restart);
  }
});

useView.subscribe(({ runtime, rate }, before) => {
  if (runtime === before.runtime && rate === before.rate) return;
  if (usePlayback.getState().playing) stage.display.smoothNextJump();
  guarded(restart);
});
