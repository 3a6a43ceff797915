// The expected values are worked out from the FBX SDK's documented formulas.
import { Euler, Matrix4, Quaternion, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { readCapture } from '../../src/mocap/index.ts';

const TICKS = 46_186_158_000;
const [CONSTANT, LINEAR, CUBIC, USER, NEXT] = [2, 4, 8, 0x400, 0x100];
const bitsOf = (value) => new Int32Array(Float32Array.of(value).buffer)[0];
const array = (name, values) => `${name}: *${values.length} {\na: ${values}\n}\n`;
const properties = (all) =>
  `Properties70: {\n${Object.entries(all)
    .map(([name, value]) => `P: "${name}", "", "", "A",${value}\n`)
    .join('')}}\n`;

/** One node, and a take whose layers each key one axis of one of its properties. */
async function clipOf(layers, { node = {}, take = {} } = {}) {
  const [objects, links] = [[`Model: 1, "Model::a", "LimbNode" {\n${properties(node)}}`], ['"OO",1,0']];
  objects.push(`AnimationStack: 2, "AnimStack::Take", "" {\n${properties(take)}}`);
  for (const [i, { keys, flags = LINEAR, slopes = [0, 0], name = 'R', ...given }] of layers.entries()) {
    const { property = 'Lcl Rotation', axis = 'Z', ...layer } = given;
    const id = 10 * (i + 1);
    const curve = [
      array(
        'KeyTime',
        keys.map(([seconds]) => Math.round(seconds * TICKS)),
      ),
      array(
        'KeyValueFloat',
        keys.map(([, value]) => value),
      ),
      array('KeyAttrFlags', [flags]),
      array('KeyAttrDataFloat', [...slopes.map(bitsOf), 0, 0]),
      array('KeyAttrRefCount', [keys.length]),
    ];
    objects.push(
      `AnimationLayer: ${id}, "AnimLayer::${i}", "" {\n${properties(layer)}}`,
      `AnimationCurveNode: ${id + 1}, "AnimCurveNode::${name}", "" {\n}`,
      `AnimationCurve: ${id + 2}, "AnimCurve::", "" {\n${curve.join('')}}`,
    );
    links.push(
      `"OO",${id},2`,
      `"OO",${id + 1},${id}`,
      `"OP",${id + 1},1, "${property}"`,
      `"OP",${id + 2},${id + 1}, "d|${axis}"`,
    );
  }
  const text = `; FBX 7.4.0 project file\nFBXVersion: 7400\nObjects: {\n${objects.join('\n')}\n}\nConnections: {\n${links.map((link) => `C: ${link}\n`).join('')}}\n`;
  return (await readCapture(new TextEncoder().encode(text))).clips[0];
}

function degreesAt(clip, seconds) {
  const [, , z, w] = clip.poseAt(seconds)[0].rotation;
  return (360 * Math.atan2(z, w)) / Math.PI;
}
const ramp = (to) => [
  [0, 0],
  [2, to],
];

// biome-ignore format: one case a line
it.each([
  ['a stepped key holds', [{ keys: ramp(80), flags: CONSTANT }], 0],
  ['a key stepped to the next jumps at once', [{ keys: ramp(80), flags: CONSTANT | NEXT }], 80],
  ['a whole turn between two keys is blended as an angle', [{ keys: ramp(360) }], 90],
  // Hermite at a quarter: 80 × 5/32 for the end's value, and 2 s × 30°/s × 9/64 for the start's slope.
  ['a cubic key follows its slopes', [{ keys: ramp(80), flags: CUBIC | USER, slopes: [30, 0] }], 12.5 + 8.4375],
  ['an additive layer adds its share', [{ keys: ramp(80) }, { keys: ramp(40), Weight: 50 }], 25],
  ['an override layer replaces its share', [{ keys: ramp(80) }, { keys: ramp(40), Weight: 50, BlendMode: 1 }], 15],
  ['a muted layer does nothing', [{ keys: ramp(80) }, { keys: ramp(40), Mute: 1 }], 20],
  ['a curve counts by what it is tied to, and not by its name', [{ keys: ramp(80), name: 'Visibility' }, { keys: ramp(40), property: 'Visibility' }], 20],
])('%s', async (_, layers, degrees) => expect(degreesAt(await clipOf(layers), 0.5)).toBeCloseTo(degrees, 3));

it('a long cubic curve has no seam, and a take plays its own range', async () => {
  const keys = Array.from({ length: 600 }, (_, i) => [i / 10, i / 5]);
  const take = { LocalStart: 10 * TICKS, LocalStop: 40 * TICKS };
  const clip = await clipOf([{ keys, flags: CUBIC | USER, slopes: [2, 2] }], { take });
  expect(clip.duration).toBe(30);
  for (let seconds = 0.03; seconds < 30; seconds += 0.07)
    expect(degreesAt(clip, seconds)).toBeCloseTo(20 + 2 * seconds, 3);
});

it('baked keys are read on their own frames, where an angle that wraps does not spin', async () => {
  const keys = Array.from({ length: 25 }, (_, i) => [i / 24, i < 12 ? 179 : -179]);
  expect((await clipOf([{ keys }])).rate).toBeCloseTo(24);
});

it('a node’s pivots, pre-rotation, post-rotation and order compose as in the SDK', async () => {
  const node = {
    'Lcl Translation': [1, 2, 3],
    'Lcl Rotation': [20, 30, 0],
    'Lcl Scaling': [2, 2, 2],
    PreRotation: [10, 40, -25],
    PostRotation: [-35, 15, 5],
    RotationOffset: [0.5, 0, 1],
    RotationPivot: [3, -1, 2],
    ScalingOffset: [0, 1, 0],
    ScalingPivot: [-2, 1, 1],
    RotationOrder: 4,
  };
  const { translation, rotation, scale } = (await clipOf([{ keys: ramp(80) }], { node })).poseAt(1)[0];
  const shift = (name, sign = 1) => new Matrix4().makeTranslation(new Vector3(...node[name]).multiplyScalar(sign));
  // FBX names the axis that turns first, and three.js the one that turns last.
  const turn = (angles, order = 'ZYX') =>
    new Matrix4().makeRotationFromEuler(new Euler(...angles.map((each) => (each * Math.PI) / 180), order));
  const wanted = [
    ...['Lcl Translation', 'RotationOffset', 'RotationPivot'].map((name) => shift(name)),
    ...[
      turn(node.PreRotation),
      turn([20, 30, 40], 'YXZ'),
      turn(node.PostRotation).invert(),
      shift('RotationPivot', -1),
    ],
    ...[shift('ScalingOffset'), shift('ScalingPivot'), new Matrix4().makeScale(2, 2, 2), shift('ScalingPivot', -1)],
  ].reduce((all, next) => all.multiply(next));
  const ours = new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale));
  expect(ours.elements).toEqual(wanted.elements.map((value) => expect.closeTo(value, 4)));
});
