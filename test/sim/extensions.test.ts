import { describe, test } from 'vitest';
import { expectNear, fit, pendulum, stepped } from './small-rigs.ts';

const X = [0.06, -0.08, 0];
const inside = (shape, fields) => ({ [shape]: { offset: [0, 0, 0], inside: true, ...fields } });

describe.each([
  ['a small inside sphere', inside('sphere', { offset: [0, -0.1, 0], radius: 0.05 }), X, [0.037947, -0.087351, 0]],
  [
    'a large inside sphere',
    inside('sphere', { offset: [0, -0.1, 0], radius: 0.08 }),
    [0, -0.06, 0.08],
    [0, -0.068695, 0.06261],
  ],
  ["an inside capsule's side", inside('capsule', { tail: [0, -0.2, 0], radius: 0.05 }), X, [0.04, -0.08, 0]],
  ["an inside capsule's end", inside('capsule', { tail: [0, -0.04, 0], radius: 0.06 }), X, [0.041603, -0.067735, 0]],
  ['a level plane', { plane: { offset: [0, -0.07, 0], normal: [0, 1, 0] } }, X, [0.06, -0.06, 0]],
  ['a slanted plane', { plane: { offset: [0.02, 0, 0], normal: [-0.6, 0, 0.8] } }, X, [0.0396, -0.08, 0.0272]],
])('%s', (_, extended, from, pushed) => {
  const after = (runtime, limit) =>
    stepped(pendulum({ runtime, limit, hitRadius: 0.01, colliders: [{ extended }] }), from);
  test.each(['spec', 'three-vrm'])('pushes the tail, and %s restores its length', (runtime) =>
    expectNear(after(runtime), fit(pushed)),
  );
  test('leaves the tail off its length in univrm', () => expectNear(after('univrm'), pushed));
  test('restores the length in univrm if the joint has a limit', () =>
    expectNear(after('univrm', { cone: { angle: 3 } }), fit(pushed)));
});

const DEGREE = Math.PI / 180;
const COS_30 = Math.sqrt(3) / 2;
const CONE = { cone: { angle: 30 * DEGREE } };
const LIMITS = [CONE, { hinge: { angle: 30 * DEGREE } }, { spherical: { pitch: 30 * DEGREE, yaw: 20 * DEGREE } }];
/** A bone one metre long that points up, so that the limit's frame is the world's. */
const limited = (runtime, limit, from) => stepped(pendulum({ runtime, limit, tail: { translation: [0, 1, 0] } }), from);

describe.each(['spec', 'univrm'])('limits in %s', (runtime) => {
  test.each([
    [
      [0.48, 0.6, -0.64],
      [0.3, COS_30, -0.4],
      [0, COS_30, -0.5],
      [0.34202, 0.813798, -0.469846],
    ],
    [
      [0, -1, 0],
      [0, COS_30, 0.5],
      [0, COS_30, 0.5],
      [0, COS_30, 0.5],
    ],
    [
      [1, 0, 0],
      [0.5, COS_30, 0],
      [0, 1, 0],
      [0.34202, 0.939693, 0],
    ],
  ])('cone, hinge and spherical each bring %j into range', (from, ...expected) => {
    for (const [i, limit] of LIMITS.entries()) expectNear(limited(runtime, limit, from), expected[i]);
  });

  test.each([
    [
      [1, 0, 0],
      [0.965926, 0, 0.258819],
    ],
    [
      [0, -1, 0],
      [0, -0.965926, -0.258819],
    ],
  ])("a limit's rotation turns its frame on a bone along %j", (translation, expected) => {
    const rotation = [Math.sin(22.5 * DEGREE), 0, 0, Math.cos(22.5 * DEGREE)];
    expectNear(
      stepped(pendulum({ runtime, tail: { translation }, limit: { cone: { ...CONE.cone, rotation } } })),
      expected,
    );
  });

  test('a limit applies again after a collider pushes', () => {
    const colliders = [{ sphere: { offset: [-0.05, -0.1, 0], radius: 0.2 } }];
    expectNear(stepped(pendulum({ runtime, colliders, limit: CONE })), [0.05, -0.1 * COS_30, 0]);
  });
});

test('three-vrm ignores limits', () => expectNear(limited('three-vrm', CONE, [1, 0, 0]), [1, 0, 0]));

test('univrm reads a missing angle as 0', () => expectNear(limited('univrm', { cone: {} }, [1, 0, 0]), [0, 1, 0]));

test('univrm does not cap an angle at a half turn, and the spec does', () => {
  const wide = { cone: { angle: 330 * DEGREE } };
  expectNear(limited('univrm', wide, [1, 0, 0]), [0.5, COS_30, 0]);
  expectNear(limited('spec', wide, [1, 0, 0]), [1, 0, 0]);
});

test("univrm reads a draft's phi and theta as 0", () =>
  expectNear(limited('univrm', { spherical: { phi: 1, theta: 1 } }, [0.6, 0.8, 0]), [0, 1, 0]));
