import { expect, it } from 'vitest';
import { rotationOf } from '../../src/sim/pose.ts';
import { viewActions } from '../../src/state/actions/viewing.ts';
import { commit, preview, select, useEditor } from '../../src/state/editor.ts';
import { stage, tick, usePlayback } from '../../src/state/playback.ts';
import { mirrored } from '../../src/state/rigging.ts';
import { load } from '../../src/state/session.ts';
import { useView } from '../../src/state/view.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { setShapes } from '../../src/vrm/edits/colliders.ts';
import { rigFile, vroidRig } from '../support/rigs.ts';

const rig = () => useEditor.getState().doc.rig;

/** The chains that have left their rest pose after a third of a second. */
function swinging() {
  for (let i = 0; i < 20; i++) tick(1 / 60);
  const turned = ({ node }) => Math.hypot(...rotationOf(stage.display.pose, node).slice(0, 3)) > 1e-9;
  return rig()
    .chains.filter(({ joints }) => joints.some(turned))
    .map(({ id }) => id);
}

it.each(['1.0', '0.x'])('in %s a muted chain rests, and a soloed one swings alone', (version) => {
  load('a.vrm', openDocument(vroidRig(version, 30)));
  const [first, ...others] = rig().chains.map(({ id }) => id);
  select([first]);
  viewActions.mute.run();
  expect(swinging()).toEqual(others);
  viewActions.solo.run();
  expect(swinging()).toEqual([first]);
  viewActions.swingAll.run();
  expect(swinging()).toEqual([first, ...others]);
  expect(useEditor.getState().past).toEqual([]);
});

it.each([false, true])('dragging a collider among 2,000 joints keeps the plan (muted and mirrored: %s)', (busy) => {
  load('a.vrm', openDocument(vroidRig('1.0', 2000)));
  useView.setState({ mirror: busy });
  select([rig().chains[0].id]);
  if (busy) viewActions.mute.run();
  const { compiled } = usePlayback.getState();
  const collider = rig().colliders[6];
  for (const radius of [0.2, 0.3, 0.4]) {
    preview(mirrored((doc) => setShapes(doc, [[collider, { ...collider.shape, radius }]])));
    tick(1 / 60);
  }
  commit();
  expect(stage.simulation.rig.colliders[6].shape.radius).toBe(0.4);
  expect(usePlayback.getState().compiled).toBe(compiled);
});

it('shows the skeleton for a file with no springs only', () => {
  load('a.vrm', openDocument(rigFile('1.0', { nodes: [{ name: 'Root' }], springs: [] })));
  expect(useView.getState().layers.skeleton).toBe(true);
  load('b.vrm', openDocument(vroidRig('1.0', 5)));
  expect(useView.getState().layers.skeleton).toBe(false);
});
