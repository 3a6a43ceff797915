import { beforeEach, describe, expect, it } from 'vitest';
import { valueChanges } from '../../src/changes/values.ts';
import { adjust, numbersOf } from '../../src/rigging/adjust.ts';
import { runtimeFor } from '../../src/sim/runtimes.ts';
import { cancel, commit, hasUnexportedEdits, preview, redo, undo, useEditor } from '../../src/state/editor.ts';
import { notify, useNotices } from '../../src/state/notices.ts';
import { stage, tick, usePlayback } from '../../src/state/playback.ts';
import { selectionIn } from '../../src/state/selection.ts';
import { load } from '../../src/state/session.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { separateChains } from '../../src/vrm/edits/reshape-springs.ts';
import { revertValues } from '../../src/vrm/edits/revert-values.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { sampleBytes } from '../support/files.ts';

const runtime = runtimeFor('univrm', '1.0');
const doc = () => useEditor.getState().doc;
const numbers = (key) => numbersOf(selectionIn(doc().rig).settings, key, runtime);
const slide = (key, value) => preview((base) => adjust(base, selectionIn(base.rig).settings, key, value, runtime));

beforeEach(() => load('sample.vrm', openDocument(sampleBytes())));

describe('the editor', () => {
  it.each([
    ['is edited', () => slide('stiffness', 2)],
    ['is replaced', () => load('other.vrm', openDocument(sampleBytes('0.x')))],
  ])('drops what a job reported once the avatar %s, and keeps other notices', (_, change) => {
    for (const key of ['job', 'update']) notify({ key, tone: 'warning', text: key, isGeneral: key !== 'job' });
    change();
    expect(useNotices.getState().notices.map(({ key }) => key)).toEqual(['update']);
  });

  it('works from the start of a gesture, so passing through 0 loses no falloff, and undoes it in one step', () => {
    const before = numbers('stiffness');
    for (const value of [0.5, 0, 2]) slide('stiffness', value);
    commit();
    const after = numbers('stiffness');
    const mean = before.reduce((a, b) => a + b) / before.length;
    for (const [i, value] of after.entries()) expect(value).toBeCloseTo((before[i] * 2) / mean, 5);
    undo();
    expect(numbers('stiffness')).toEqual(before);
    expect(useEditor.getState().past).toEqual([]);
    expect(hasUnexportedEdits(useEditor.getState())).toBe(false);
    redo();
    expect(numbers('stiffness')).toEqual(after);
  });

  it('keeps 0.x chains selected when an edit moves them to another bone group', () => {
    load('sample-0.vrm', openDocument(sampleBytes('0.x')));
    const roots = () => selectionIn(doc().rig).chains.map(({ name }) => name);
    const before = roots();
    preview((base) => separateChains(base, selectionIn(base.rig).chains.slice(0, 1)));
    expect(doc().rig.springs.length).toBeGreaterThan(doc().source.rig.springs.length);
    expect(roots()).toEqual(before);
  });

  it('leaves nothing of a cancelled gesture', () => {
    const before = doc();
    slide('dragForce', 0.9);
    cancel();
    commit();
    expect(doc()).toBe(before);
    expect(useEditor.getState().past).toEqual([]);
  });

  it('gives the original bytes back once every change is reverted', () => {
    slide('dragForce', 0.9);
    commit();
    slide('stiffness', 3);
    const changes = valueChanges(doc());
    expect(changes.map(({ key }) => key)).toEqual(['stiffness', 'dragForce']);
    const reverted = changes.reduce((each, { after, key }) => revertValues(each, after, key), doc());
    expect(exportDocument(reverted)[0]).toBe(doc().source.bytes);
  });
});

describe('playback', () => {
  it('takes a new value on the next step, with no reset and no new plan', () => {
    tick(0.05);
    const { compiled } = usePlayback.getState();
    const tails = stage.simulation.solver.state[0].slice();
    slide('gravityPower', 2);
    expect(usePlayback.getState().compiled).toBe(compiled);
    expect(stage.simulation.solver.state[0]).toEqual(tails);
    tick(1 / 60);
    const edited = stage.simulation.pose.slice();
    load('sample.vrm', openDocument(sampleBytes()));
    tick(0.05);
    tick(1 / 60);
    expect(stage.simulation.frame).toBe(4);
    expect(stage.simulation.pose).not.toEqual(edited);
  });

  it.each([24, 60, 75, 144])('takes 60 steps a second on a %i Hz display', (hertz) => {
    for (let i = 0; i < hertz; i++) tick(1 / hertz);
    expect(stage.simulation.frame).toBe(60);
  });

  it('does not try to catch up after a hidden tab', () => {
    tick(3600);
    expect(stage.simulation.frame).toBeLessThanOrEqual(6);
    expect(stage.display.pose.every(Number.isFinite)).toBe(true);
  });
});
