import { expect, test } from 'vitest';
import { buildPlan } from '../../src/sim/plan.ts';
import { worldsOf } from '../../src/sim/pose.ts';
import { RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { OP_BONE } from '../../src/sim/schedule.ts';
import { runOps } from '../../src/sim/solver/step.ts';
import { transformPoint } from '../../src/util/math.ts';
import { sharedBone, strungLines } from '../support/long-rigs.ts';
import { expectNear, rigOf, solverOf } from './small-rigs.ts';

test.each(RUNTIME_NAMES)('a %s plan grows no faster than its rig', (runtime) => {
  for (const sketchOf of [(size) => strungLines(1, size), sharedBone]) {
    const [small, large] = [200, 800].map((size) => buildPlan(rigOf('1.0', sketchOf(size)), runtime).ops.length);
    expect(large / small).toBeLessThan(4.2);
  }
});

test('in spec each spring on a long line meets the collider where the springs before it have just put it', () => {
  const rig = rigOf('1.0', strungLines(1, 60));
  const [solver, batched] = [solverOf(rig, 'spec'), solverOf(rig, 'spec')];
  const { memory, pose } = solver;
  for (let frame = 0; frame < 3; frame++) {
    for (let i = 0; i < memory.ops.length; i += 2) {
      if (memory.ops[i] === OP_BONE)
        expectNear(
          memory.colliders.subarray(0, 3),
          transformPoint(worldsOf(rig.skeleton, pose)[60], [-0.4, 0, 0.05]),
          9,
        );
      runOps(memory, memory.ops.subarray(i, i + 2), 1 / 60, false);
    }
    batched.step(1 / 60);
  }
  expect(memory.contacts[0]).toBe(1);
  expectNear(batched.pose, [...pose], 14);
});
