import { beforeEach, expect, it } from 'vitest';
import { gapsBetween } from '../../src/measure/gaps.ts';
import { setAllValues } from '../../src/rigging/adjust.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { useCompare } from '../../src/state/compare.ts';
import { releaseDrag, setDragTarget } from '../../src/state/drag-input.ts';
import { commit, edit, preview, useEditor } from '../../src/state/editor.ts';
import {
  currentFrameNumber,
  pauseAt,
  setPlaying,
  setRangeEnd,
  stage,
  tick,
  usePlayback,
} from '../../src/state/playback.ts';
import { CALM, currentScenario, useScenario } from '../../src/state/scenario.ts';
import { load } from '../../src/state/session.ts';
import { add, distance } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { settingsOf } from '../../src/vrm/rig.ts';
import { vroidRig } from '../support/rigs.ts';

const pose = () => [...stage.main.simulation.pose];
const play = (frames, elapsed = 1 / 60) => {
  setPlaying(true);
  for (let frame = 0; frame < frames; frame++) tick(elapsed);
};
const soften = (doc) => setAllValues(doc, settingsOf(doc.rig.chains), { stiffness: 0.1 });
const tip = () => stage.display.position(useEditor.getState().doc.rig.chains[0].end.node);

beforeEach(() => {
  releaseDrag();
  useScenario.setState({ motion: 'walk', wind: { strength: 0.4, heading: 30, gusts: 1 } });
  usePlayback.setState({ speed: 1, loops: true });
  load('avatar.vrm', openDocument(vroidRig('1.0', 30, { center: false })));
});

it('shows the same frame whether it is played to, scrubbed back to, or met on a later lap', () => {
  play(50);
  const played = pose();
  pauseAt(110);
  pauseAt(50);
  expect(pose()).toEqual(played);
  play(usePlayback.getState().frames);
  expect([currentFrameNumber(), pose()]).toEqual([50, played]);
});

it('a drag in a paused frame shows its effect from a short run-up, and its end shows the exact frame', () => {
  pauseAt(110);
  const before = tip();
  const steps = () => stage.simulation.spent.steps;
  const start = steps();
  preview(soften);
  expect(steps() - start).toBeLessThan(100);
  const rough = tip();
  commit();
  const { rig } = useEditor.getState().doc;
  const fresh = simulate(rig, currentScenario(rig));
  fresh.seek(110);
  expect(pose()).toEqual([...fresh.pose]);
  expect(distance(rough, tip())).toBeLessThan(0.5 * distance(before, tip()));
});

it('keeps the step in slow motion, and on a fast display', () => {
  play(30);
  const played = pose();
  pauseAt(0);
  usePlayback.setState({ speed: 0.25 });
  play(288, 1 / 144);
  expect(pose()).toEqual(played);
});

it('goes on from the present state after an edit in play, and simulates again after one in a pause', () => {
  play(40);
  const before = pose();
  edit(soften);
  expect(pose()).toEqual(before);

  load('avatar.vrm', openDocument(vroidRig('1.0', 30, { center: false })));
  pauseAt(40);
  edit(soften);
  const { rig } = useEditor.getState().doc;
  const fresh = simulate(rig, currentScenario(rig));
  fresh.seek(40);
  expect(pose()).toEqual([...fresh.pose]);
  expect(pose()).not.toEqual(before);
});

it('stays within the loop range, and stops at the end when it does not loop', () => {
  setRangeEnd(0, 20);
  setRangeEnd(1, 30);
  pauseAt(20);
  play(75);
  expect(currentFrameNumber()).toBe(25);
  usePlayback.setState({ loops: false });
  play(20);
  expect([currentFrameNumber(), usePlayback.getState().playing]).toEqual([30, false]);
});

it('blends into another motion without a jump', () => {
  play(33);
  const before = tip();
  useScenario.setState({ motion: 'bow' });
  expect(distance(tip(), before)).toBeLessThan(1e-9);
  tick(1 / 60);
  expect(distance(tip(), before)).toBeLessThan(0.03);
});

it('holds a pulled strand at the hand, and forgets the hand on scrubbing', () => {
  useScenario.setState({ motion: 'rest', wind: CALM });
  play(30);
  const [untouched, hanging] = [pose(), tip()];
  const point = add(hanging, [0, 0.12, -0.12]);
  pauseAt(0);
  setDragTarget({ pull: { node: useEditor.getState().doc.rig.chains[0].joints.at(-1).node, point } });
  play(30);
  expect(distance(tip(), point)).toBeLessThan(0.04);
  releaseDrag();
  pauseAt(30);
  expect(pose()).toEqual(untouched);
});

it('plays the file as it was opened as the ghost, and reports the gap that the two show', () => {
  useCompare.setState({ ghost: 'over' });
  pauseAt(0);
  edit(soften);
  const { doc } = useEditor.getState();
  const [{ id, most, at }] = gapsBetween(doc.rig, currentScenario(doc.rig), doc.source.rig, currentScenario(doc.rig));
  pauseAt(Math.round(at * 60));
  const { node } = doc.rig.chains.find((chain) => chain.id === id).end;
  expect(most).toBeGreaterThan(0.01);
  expect(distance(stage.main.display.position(node), stage.ghost.display.position(node))).toBeCloseTo(most, 9);
});
