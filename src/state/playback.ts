// Runs the open document on the chosen motion. Frames go to listeners, not through React.

import { create } from 'zustand';
import { t } from '../i18n/index.ts';
import { Display } from '../sim/display.ts';
import { NO_DRAG } from '../sim/drag-input.ts';
import type { Plan } from '../sim/plan.ts';
import { Player } from '../sim/player.ts';
import { lastFrame } from '../sim/scenario.ts';
import type { Simulation } from '../sim/simulation.ts';
import { clamp } from '../util/math.ts';
import type { Rig } from '../vrm/rig.ts';
import { otherRun, useCompare } from './compare.ts';
import { advanceDrag, resetDrag } from './drag-input.ts';
import { useEditor } from './editor.ts';
import { useFeels } from './feels.ts';
import { liveMotion } from './live.ts';
import { notify } from './notices.ts';
import { currentScenario, useScenario } from './scenario.ts';
import { useView } from './view.ts';
import { playedRig } from './visibility.ts';

interface PlaybackState {
  playing: boolean;
  speed: number;
  loops: boolean;
  /** The number of the motion's last frame. */
  frames: number;
  /** The first and last frame to play, where that is not all of them. */
  range?: [number, number];
  /** The plan in use, and the rig that it was built from. */
  compiled?: { rig: Rig; plan: Plan };
}

export const usePlayback = create<PlaybackState>(() => ({ playing: true, speed: 1, loops: true, frames: 1 }));

/** The most seconds to simulate in one displayed frame. After a stall or in a hidden tab, the rest is skipped. */
const MOST_CATCH_UP = 0.1;
/** Seconds after an edit or a drag during which the motion plays on past its end instead of looping. */
const SETTLE_SECONDS = 2.5;

const NOTHING_SHOWN = new Display();

/** The current playback state. Read it in a frame listener. */
export const stage = {
  main: undefined as Player | undefined,
  ghost: undefined as Player | undefined,
  /** While feels are compared, one for each. */
  feels: [] as Player[],
  /** Seconds into the motion. It can pass the end during `SETTLE_SECONDS`. */
  time: 0,
  get simulation(): Simulation | undefined {
    return this.main?.simulation;
  },
  /** The run that the avatar's own mesh and overlays show. */
  get shown(): Player | undefined {
    return (useCompare.getState().flipped && this.ghost) || this.main;
  },
  get display(): Display {
    return this.shown?.display ?? NOTHING_SHOWN;
  },
};

const LIVE = liveMotion((seconds) => stage.time - seconds);

let disturbedAt = -Infinity;
const listeners = new Set<() => void>();
const players = () => [stage.main, stage.ghost, ...stage.feels].filter((player) => player !== undefined);
const rate = () => useView.getState().rate;

/** Calls `listener` whenever there is a new frame to draw. Returns a function that unsubscribes. */
export function onFrame(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function announce(): void {
  const { simulation } = stage;
  if (!simulation) return;
  const { plan } = simulation.solver;
  if (plan !== usePlayback.getState().compiled?.plan) usePlayback.setState({ compiled: { rig: simulation.rig, plan } });
  for (const listener of listeners) listener();
}

/** The frame on the timeline. */
export function currentFrameNumber(): number {
  const { frames } = usePlayback.getState();
  const frame = stage.simulation?.frame ?? 0;
  return frame > frames ? frame % frames : frame;
}

/** Jumps to a time. `blends` cross-fades the displayed pose, which does not disturb the springs. */
function jump(seconds: number, blends: boolean): void {
  stage.time = seconds;
  disturbedAt = -Infinity;
  resetDrag();
  for (const player of players()) {
    if (blends) player.display.smoothNextJump();
    else player.display.cut();
    // A drag in a paused frame cannot wait for the whole motion at every move. Its end shows the exact frame.
    player.seek(seconds, !usePlayback.getState().playing && !!useEditor.getState().gesture);
  }
  announce();
}

/** Moves on by the seconds since the last displayed frame. */
export function tick(elapsed: number): void {
  const { playing, speed, loops, frames, range } = usePlayback.getState();
  const { simulation } = stage;
  if (!simulation || !playing) return;
  const passed = clamp(elapsed, 0, MOST_CATCH_UP) * speed;
  const [start, end] = (range ?? [0, frames]).map((frame) => frame / rate());
  const dragInput = advanceDrag(passed);
  if (dragInput !== NO_DRAG) disturbedAt = stage.time;
  stage.time += passed;
  const { motion } = simulation.conditions;
  const runsOn =
    motion.isLive ||
    (stage.time - disturbedAt < SETTLE_SECONDS && (dragInput !== NO_DRAG || (loops && !range && motion.loops)));
  if (stage.time > end && !runsOn) {
    const over = range ? stage.time - end : stage.time;
    if (loops) jump(start + (over % (end - start)), true);
    else pauseAt(Math.round(end * rate()));
    return;
  }
  for (const player of players()) {
    player.simulation.dragInput = dragInput;
    player.play(stage.time, passed);
  }
  announce();
}

export function setPlaying(playing: boolean): void {
  const { frames, range = [0, frames] } = usePlayback.getState();
  usePlayback.setState({ playing });
  if (!stage.simulation) return;
  const frame = currentFrameNumber();
  if (playing && (frame < range[0] || frame >= range[1])) jump(range[0] / rate(), true);
  if (playing) return;
  // Pausing shows an exact frame with no interpolation, as scrubbing does.
  stage.time = stage.simulation.frame / rate();
  for (const player of players()) {
    player.display.cut();
    player.play(stage.time, 0);
  }
  announce();
}

export function pauseAt(frame: number): void {
  usePlayback.setState({ playing: false });
  guarded(() => jump(clamp(frame, 0, usePlayback.getState().frames) / rate(), false));
}

export function stepBy(count: number): void {
  const { frames } = usePlayback.getState();
  pauseAt((currentFrameNumber() + count + frames + 1) % (frames + 1));
}

/** Sets one end of the loop range, and moves the other if they would cross. */
export function setRangeEnd(side: 0 | 1, frame: number): void {
  const { frames, range = [0, frames] } = usePlayback.getState();
  const at = clamp(frame, side, frames - 1 + side);
  const [start, end] = side === 0 ? [at, range[1] > at ? range[1] : frames] : [range[0] < at ? range[0] : 0, at];
  usePlayback.setState({ range: start === 0 && end === frames ? undefined : [start, end] });
}

/** Catches playback errors, so that they cannot abort an edit or break Export. */
export function guarded(work: () => void): void {
  try {
    work();
  } catch (error) {
    usePlayback.setState({ playing: false });
    notify({ key: 'playback', tone: 'error', text: t('play.failed', { detail: String(error) }) });
  }
}

/**
 * Updates the avatar's and the ghost's players from the stores. While paused, the displayed frame is simulated again.
 */
function follow(): void {
  const { doc } = useEditor.getState();
  if (!doc) return;
  const { ghost, flipped, trails } = useCompare.getState();
  const { playing } = usePlayback.getState();
  const old = stage.simulation?.conditions;
  const seconds = old ? currentFrameNumber() / old.rate : 0;
  const scenario = currentScenario(doc.rig);
  const runs = [
    { doc, scenario },
    ghost !== 'off' || flipped ? otherRun(doc) : undefined,
    ...(useFeels.getState().compared ?? []).map(([, felt]) => ({ doc: felt, scenario })),
  ];
  const known = [stage.main, stage.ghost, ...stage.feels];
  const outcomes = runs.map((run, i) => {
    const player = known[i];
    if (!run) {
      known[i] = undefined;
      return undefined;
    }
    const [rig, played] = [
      playedRig(run.doc.rig),
      useScenario.getState().isLive ? { ...run.scenario, motion: LIVE } : run.scenario,
    ];
    known[i] ??= new Player(rig, played);
    return player?.update(rig, played) ?? 'restarted';
  });
  Object.assign(stage, { main: known[0], ghost: known[1], feels: known.slice(2, runs.length) });
  for (const player of players()) player.keepsTrails = trails;

  const { conditions } = (stage.main as Player).simulation;
  const isNewMotion = conditions.motion !== old?.motion;
  if (isNewMotion || conditions.rate !== old?.rate)
    usePlayback.setState({ frames: lastFrame(conditions), range: undefined });
  if (outcomes[0] === 'restarted' || !playing) {
    jump(isNewMotion ? 0 : Math.min(Math.round(seconds * rate()), lastFrame(conditions)) / rate(), playing && !!old);
    return;
  }
  if (outcomes[0] === 'changed') disturbedAt = stage.time;
  if (outcomes.includes('restarted')) {
    // A tracker's time has no end, and a new ghost cannot be played through all of it.
    if (conditions.motion.isLive) jump(0, true);
    else for (const [i, player] of known.entries()) if (outcomes[i] === 'restarted') player?.seek(stage.time);
  }
  for (const player of players()) player.play(stage.time, 0);
  announce();
}

/** Throws away the runs of the last document, and plays the open one from its start. */
export function restartPlayback(): void {
  Object.assign(stage, { main: undefined, ghost: undefined, feels: [] });
  usePlayback.setState({ playing: true });
  syncPlayback();
}

export const syncPlayback = () => guarded(follow);
