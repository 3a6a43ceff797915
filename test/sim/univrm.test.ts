// Each way in which UniVRM's source departs from the specification, with the result worked out from the maths.
import { describe, expect, test } from 'vitest';
import { rotationOf, worldOf } from '../../src/sim/pose.ts';
import { expectNear, fit, pendulum, rigOf, STILL, solverOf, stepped } from './small-rigs.ts';

const DOWN = [0, -0.1, 0];
const STIFF = { stiffness: 1e12 };
const MISSING = Object.fromEntries(Object.keys(STILL).map((key) => [key, undefined]));
const SIDEWAYS = { ...STILL, gravityPower: 1e12, gravityDir: [1, 0, 0] };
const line = (count) => Array.from({ length: count }, (_, i) => (i ? { parent: i - 1, translation: DOWN } : {}));
const bonesOf = (solver) => solver.plan.bones.map(({ node, tail }) => [node, tail]);
/** A sphere 5 cm beside the resting tail, on a node with this scale. */
const beside = (scale, radius) => ({
  carrier: { translation: [-0.05, -0.1, 0], scale },
  colliders: [{ sphere: { radius } }],
});

describe.each(['1.0', '0.x'])('both versions: %s', (version) => {
  test("axis and length come from the tail's translation times its world scale", () => {
    const tail = { translation: [0.1, -0.1, 0], scale: [2, 1, 1] };
    expectNear(stepped(pendulum({ version, tail, ...STIFF })), [0.2, -0.1, 0]);
  });

  test("a parent's uneven scale does not skew stiffness", () => {
    const head = { rotation: [0, 0, Math.sin(Math.PI / 8), Math.cos(Math.PI / 8)] };
    expectNear(fit(stepped(pendulum({ version, root: { scale: [2, 1, 1] }, head, ...STIFF }))), fit([1, -1, 0]));
  });

  test("the turn is found in the world, whatever the parent's uneven scale", () => {
    const solver = pendulum({ version, root: { scale: [2, 1, 1] } });
    stepped(solver, fit([1, -1, 0]));
    expectNear(rotationOf(solver.pose, 1), [0, 0, Math.sin(Math.PI / 8), Math.cos(Math.PI / 8)]);
  });

  test('a tail that just touches a sphere counts as a hit', () => {
    const touching = {
      version,
      tail: { translation: [0, -0.5, 0] },
      colliders: [{ sphere: { offset: [0.5, -0.5, 0], radius: 0.5 } }],
    };
    const contacts = ['univrm', 'spec'].map((runtime) => {
      const solver = pendulum({ runtime, ...touching });
      stepped(solver);
      return solver.memory.contacts[0];
    });
    expect(contacts).toEqual([1, 0]);
  });

  test('collisions go on when no time passes, where three-vrm stands still', () => {
    const after = (runtime) => stepped(pendulum({ runtime, version, ...beside([1, 1, 1], 0.08) }), DOWN, 0);
    expectNear(after('univrm'), fit([0.03, -0.1, 0]));
    expectNear(after('three-vrm'), DOWN);
  });

  test("gravity, and an app's added force, act in the world under a turned center", () => {
    const root = { rotation: [0, 1, 0, 0] };
    const solver = pendulum({ version, root, center: 0, gravityPower: 3, gravityDir: [0, 0, 1] });
    solver.setWind([1.2, 0, 0]);
    expectNear(stepped(solver), fit([0.02, -0.1, 0.05]));
  });
});

describe('1.0', () => {
  test('missing values are stiffness 1 and drag 0.5', () => {
    const solver = pendulum(MISSING);
    solver.memory.tails.set([0.1, 0, 0, 0.1, 0, -0.04]);
    expectNear(stepped(solver), fit([0.1, -1 / 60, 0.02]));
  });

  test("the first tail is the tail node's place", () =>
    expectNear(pendulum({ root: { scale: [2, 2, 2] } }).tail(0), [0, -0.2, 0]));

  test('past a skipped node, only the last segment gives axis and length', () => {
    const nodes = [...line(2), { parent: 1, translation: [0.03, 0, 0] }];
    const rig = rigOf('1.0', { nodes, springs: [{ nodes: [0, 2], ...STILL, ...STIFF }] });
    expectNear(stepped(solverOf(rig, 'univrm')), [0.03, 0, 0]);
    expectNear(stepped(solverOf(rig, 'spec')), [0.03, -0.1, 0]);
  });

  test('the next head hangs from where a skipped node was when the frame began', () => {
    const solver = solverOf(rigOf('1.0', { nodes: line(4), springs: [{ nodes: [0, 2, 3], ...SIDEWAYS }] }), 'univrm');
    stepped(solver);
    expectNear(solver.tail(1), [0.1, -0.2, 0]);
    // The skipped node keeps its world rotation and still points down, while both heads point sideways.
    expectNear(worldOf(solver.rig.skeleton, solver.pose, 3).slice(12, 15), [0.2, -0.1, 0]);
  });

  test('a capsule is tested at its point nearest the head', () => {
    const colliders = [{ capsule: { offset: [-0.05, -0.07, 0], tail: [-0.05, -0.3, 0], radius: 0.08 } }];
    const [x, y] = fit([0.05, -0.03], 0.08);
    expectNear(stepped(pendulum({ colliders })), fit([x - 0.05, y - 0.07, 0]));
    expectNear(stepped(pendulum({ colliders, runtime: 'spec' })), fit([0.03, -0.1, 0]));
  });

  test("a collider's radius grows with its node's largest scale", () =>
    expectNear(stepped(pendulum(beside([-4, 3, 1], 0.02))), fit([0.03, -0.1, 0])));

  test("an inside shape's radius does not", () => {
    const colliders = [{ extended: { sphere: { radius: 0.02, inside: true } } }];
    expectNear(stepped(pendulum({ ...beside([4, 4, 4]), colliders })), [-0.03, -0.1, 0]);
  });

  test("a plane's normal goes through its node's matrix, not the inverse transpose", () => {
    const tilted = {
      carrier: { scale: [2, 1, 1] },
      colliders: [{ extended: { plane: { normal: fit([1, 1, 0], 1) } } }],
    };
    expectNear(stepped(pendulum(tilted)), [0.04, -0.08, 0]);
    expectNear(stepped(pendulum({ ...tilted, runtime: 'spec' })), fit([0.04, -0.02, 0]));
  });

  test('a plane with no normal pushes nothing', () => {
    const colliders = [{ extended: { plane: { offset: [0, 0, 0.1] } } }];
    expectNear(stepped(pendulum({ colliders, hitRadius: 0.01 })), DOWN);
  });

  test('a node claimed twice leaves the later spring, which closes over the gap', () => {
    const rig = rigOf('1.0', { nodes: line(5), springs: [{ nodes: [1, 2] }, { nodes: [0, 2, 3, 4] }] });
    expect(bonesOf(solverOf(rig, 'univrm')).sort()).toEqual([
      [0, 3],
      [1, 2],
      [3, 4],
    ]);
  });

  test('a turn under 0.08° is dropped', () => {
    const turnAt = (radians) => {
      const solver = pendulum();
      stepped(solver, fit([Math.sin(radians), -Math.cos(radians), 0]));
      return rotationOf(solver.pose, 1)[2];
    };
    expect(turnAt(0.0013)).toBe(0);
    expect(turnAt(0.0015)).toBeCloseTo(Math.sin(0.00075), 9);
  });

  test("a half turn is about the bone's axis crossed with X", () => {
    const solver = pendulum();
    stepped(solver, [0, 0.1, 0]);
    expectNear(rotationOf(solver.pose, 1), [0, 0, 1, 0]);
  });
});

describe('colliders that another chain carries', () => {
  /** Chain 0–1 swings a sphere on node 1 onto the tail of chain 2–3. Whether that tail is hit in each of two steps. */
  function hits(version, springs) {
    const nodes = [...line(2), { translation: [0.1, 0.1, 0.01] }, { parent: 2, translation: DOWN }];
    const groups = [[{ node: 1, sphere: { radius: 0.03 } }]];
    const solver = solverOf(rigOf(version, { nodes, groups, springs }), 'univrm');
    return [0, 1].map(() => {
      stepped(solver);
      return solver.memory.contacts[0];
    });
  }
  const struck = { ...STILL, groups: [0] };

  test('1.0 reads them before any spring runs', () =>
    expect(
      hits('1.0', [
        { nodes: [0, 1], ...SIDEWAYS },
        { nodes: [2, 3], ...struck },
      ]),
    ).toEqual([0, 1]));

  test("0.x reads them as each group's turn starts", () => {
    const [mover, target] = [
      { nodes: [0], ...SIDEWAYS },
      { nodes: [2], ...struck },
    ];
    expect(hits('0.x', [mover, target])).toEqual([1, 1]);
    expect(hits('0.x', [target, mover])).toEqual([0, 1]);
  });
});

describe('0.x', () => {
  const version = '0.x';

  test('missing values are all 0', () => {
    const solver = pendulum({ version, ...MISSING, gravityPower: 5 });
    solver.memory.tails.set([0.1, 0, 0, 0.1, 0, -0.04]);
    expectNear(stepped(solver), fit([0.1, 0, 0.04]));
  });

  test('a missing center is node 0', () => {
    const solver = pendulum({ version, center: undefined });
    solver.pose[0] = 1;
    expectNear(stepped(solver), [1, -0.1, 0]);
  });

  test('scale counts twice in the first tail', () =>
    expectNear(pendulum({ version, root: { scale: [2, 2, 2] } }).tail(0), [0, -0.4, 0]));

  test("a leaf's tail points away from its parent, whatever its rest rotation, and scales", () => {
    const tail = { rotation: [0, 0, Math.SQRT1_2, Math.SQRT1_2] };
    const solver = pendulum({ version, root: { scale: [2, 2, 2] }, tail, ...STIFF });
    stepped(solver);
    expectNear(solver.tail(1), [0, -0.34, 0]);
  });

  test("a collider's radius grows with the largest signed scale", () =>
    expectNear(stepped(pendulum({ version, ...beside([-4, 3, 1], 0.02) })), fit([0.01, -0.1, 0])));

  test("the hit radius grows with the head's scale", () => {
    const scaled = { root: { scale: [2, 2, 2] }, tail: { translation: [0, -0.05, 0] }, hitRadius: 0.02 };
    expectNear(stepped(pendulum({ version, ...scaled, ...beside([1, 1, 1], 0.04) })), fit([0.03, -0.1, 0]));
  });

  test('a root repeated in its group counts once; in another group it runs again, and the later write wins', () => {
    const springs = [
      { nodes: [0, 0], ...SIDEWAYS },
      { nodes: [0], ...SIDEWAYS, gravityDir: [-1, 0, 0] },
    ];
    const solver = solverOf(rigOf(version, { nodes: line(2), springs }), 'univrm');
    stepped(solver);
    expect(bonesOf(solver).map(([node]) => node)).toEqual([0, 1, 0, 1]);
    expectNear(rotationOf(solver.pose, 0), [0, 0, -Math.SQRT1_2, Math.SQRT1_2]);
  });

  test('a collider group with no valid node takes all later groups with it', () => {
    const groups = [0, 99, 0].map((node) => [{ node, sphere: { radius: 0.1 } }]);
    const rig = rigOf(version, { nodes: line(2), groups, springs: [{ nodes: [1], groups: [0, 1, 2] }] });
    expect(solverOf(rig, 'univrm').plan.colliders).toEqual([0]);
    expect(solverOf(rig, 'three-vrm').plan.colliders).toEqual([0, 1]);
  });
});
