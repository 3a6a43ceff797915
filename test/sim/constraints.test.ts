import { expect, test } from 'vitest';
import { Constraints } from '../../src/sim/constraints.ts';
import { POSE, ROTATION, restPose, rotationOf } from '../../src/sim/pose.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { dice, rigFile } from '../support/rigs.ts';
import { loadScene } from '../support/three-vrm.ts';

test.each([...Array(20).keys()])(
  'constraints match three-vrm, which drops those with no version, on random rig %i',
  async (seed) => {
    const { below, between, pick, turn, vector } = dice(seed);
    const nodes = Array.from({ length: 14 }, (_, i) => ({
      parent: i ? below(i) : -1,
      translation: vector(0.3),
      rotation: turn(3),
    }));
    // A source is always an earlier node, so constraints feed each other but form no cycle.
    const free = 5;
    for (let node = free; node < nodes.length; node++) {
      const shared = { source: below(node), weight: pick([1, between(0, 1)]) };
      const axis = pick(['X', 'Y', 'Z']);
      const aim = { ...shared, aimAxis: pick(['Positive', 'Negative']) + axis };
      const constraint = pick([{ rotation: shared }, { roll: { ...shared, rollAxis: axis } }, { aim }]);
      nodes[node].extensions = {
        VRMC_node_constraint: { specVersion: pick(['1.0', '1.0', '1.0-beta', undefined]), constraint },
      };
    }
    const bytes = rigFile('1.0', { nodes, springs: [] });
    const theirs = await loadScene(bytes, { threeVrm: true });
    const { rig } = openDocument(bytes);
    const pose = restPose(rig.skeleton);
    const constraints = new Constraints({ ...rig, constraints: rig.constraints.toReversed() }, 'three-vrm');

    for (let frame = 0; frame < 5; frame++) {
      for (let node = 0; node < free; node++) {
        const rotation = turn(3);
        pose.set(rotation, node * POSE + ROTATION);
        theirs.nodes[node].quaternion.fromArray(rotation);
      }
      theirs.constraints.update();
      constraints.apply(pose);
      for (const [node, { quaternion }] of theirs.nodes.entries()) {
        expect(quaternion.angleTo(quaternion.clone().fromArray(rotationOf(pose, node))), `node ${node}`).toBeLessThan(
          1e-4,
        );
      }
    }
  },
);

test('UniVRM runs constraints from the root down, so one that follows a later one lags a frame', () => {
  const follows = (source) => ({ VRMC_node_constraint: { specVersion: '1.0', constraint: { rotation: { source } } } });
  const nodes = [{}, { parent: 0, extensions: follows(2) }, { parent: 0, extensions: follows(3) }, { parent: 0 }];
  const { rig } = openDocument(rigFile('1.0', { nodes, springs: [] }));
  const anglesIn = (runtime) => {
    const [pose, constraints] = [restPose(rig.skeleton), new Constraints(rig, runtime)];
    pose.set([0, 0.6, 0, 0.8], 3 * POSE + ROTATION);
    return [1, 2].map(() => constraints.apply(pose) ?? rotationOf(pose, 1)[1]);
  };
  expect(anglesIn('univrm')).toEqual([0, expect.closeTo(0.6)]);
  expect(anglesIn('three-vrm')).toEqual([expect.closeTo(0.6), expect.closeTo(0.6)]);
});
