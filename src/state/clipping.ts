// The clipping that was found in the open avatar. `use-clipping-report.ts` keeps it up to date.

import { create } from 'zustand';
import type { ClippingReport, Cut, CutLines } from '../measure/clipping/report.ts';
import { drivingJoints } from '../measure/driving-joints.ts';
import { bodyOf } from '../sim/body.ts';
import type { MotionSource } from '../sim/motions/index.ts';
import type { Scenario } from '../sim/scenario.ts';
import type { Rig } from '../vrm/rig.ts';
import { select, useEditor } from './editor.ts';
import { pauseAt } from './playback.ts';
import { type Clip, useScenario } from './scenario.ts';
import { frameOn, showLayer } from './view.ts';

/** A report, with the rig and the scenarios that it was made on. */
export interface Found {
  report: ClippingReport;
  rig: Rig;
  scenarios: Scenario[];
  /** Whether some motions are still to be measured. What it lists does clip, but more may. */
  isPartial?: boolean;
}

interface ClippingState {
  /** The latest report. While `isMeasuring` it is missing, or of an earlier document and shown as out of date. */
  found?: Found;
  isMeasuring?: boolean;
  failure?: string;
  /** The cut lines of the frame on show, while it is paused. */
  lines?: Partial<Record<'avatar' | 'ghost', CutLines>>;
  /** The selection that the last click on a cut made, and the humanoid bone that the cloth goes into there. */
  spot?: { selection: string[]; bone?: string };
}

export const useClipping = create<ClippingState>(() => ({}));

/** The dropped motions that count for clipping, if this rig can play them. */
export const clipsFor = (rig: Rig, clips: Clip[]) =>
  bodyOf(rig).isHumanoid ? clips.flatMap(({ bytes, isIgnored }) => (isIgnored ? [] : [bytes])) : [];

/** Pauses at a frame of a motion. Given a cut, it also selects its joint and looks at it. */
export function showMoment(motion: MotionSource, frame: number, cut?: Cut): void {
  const rig = useEditor.getState().doc?.rig;
  const driver = rig && drivingJoints(rig)[cut?.node ?? -1];
  useScenario.setState({ motion, isLive: false });
  pauseAt(frame);
  showLayer('cuts', true);
  if (!driver) return;
  select([driver.joint.id]);
  useClipping.setState({ spot: { selection: useEditor.getState().selection, bone: cut?.bone } });
  frameOn('spot');
}

/** The body's bone at the cut that was clicked, until something else is selected. */
export function boneAtSpot({ skeleton }: Rig): number | undefined {
  const { spot } = useClipping.getState();
  return spot?.selection === useEditor.getState().selection ? skeleton.humanBones.get(spot.bone ?? '') : undefined;
}

export const resetClipping = () => useClipping.setState({}, true);
