// Rigs small enough to work out on paper.
import { expect } from 'vitest';
import { buildPlan } from '../../src/sim/plan.ts';
import { restPose } from '../../src/sim/pose.ts';
import { Solver } from '../../src/sim/solver/solver.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { rigFile } from '../support/rigs.ts';

/** No force and no inertia: a tail stays where it is put. */
export const STILL = { stiffness: 0, dragForce: 1, gravityPower: 0, gravityDir: [0, -1, 0], hitRadius: 0 };

export const rigOf = (version, sketch) => openDocument(rigFile(version, sketch)).rig;

export function solverOf(rig, runtime) {
  const rest = restPose(rig.skeleton);
  const solver = new Solver(rig, buildPlan(rig, runtime), rest);
  solver.reset();
  return solver;
}

/** Node 1 hangs from node 0 at the origin, with node 2 as its tail, 10 cm down. Node 3 carries the colliders. */
export function pendulum({
  runtime = 'univrm',
  version = '1.0',
  root,
  head,
  tail,
  carrier,
  colliders,
  ...values
} = {}) {
  const nodes = [
    { ...root },
    { parent: 0, ...head },
    { parent: 1, translation: [0, -0.1, 0], ...tail },
    { ...carrier },
  ];
  const groups = colliders ? [colliders.map((collider) => ({ node: 3, ...collider }))] : [];
  const spring = { nodes: version === '1.0' ? [1, 2] : [1], groups: [0], ...STILL, ...values };
  return solverOf(rigOf(version, { nodes, groups, springs: [spring] }), runtime);
}

/** The first bone's tail after one step, from a given point or from where it is. */
export function stepped(solver, from, dt = 1 / 60) {
  if (from) solver.placeTail(0, from);
  solver.step(dt);
  return solver.tail(0);
}

export const fit = (vector, length = 0.1) => vector.map((part) => (part * length) / Math.hypot(...vector));

export function expectNear(actual, expected, digits = 5) {
  expect([...actual]).toEqual(expected.map((part) => expect.closeTo(part, digits)));
}
