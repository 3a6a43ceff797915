import { Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { buildFigure } from '../support/figures/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';
import { type Card, cardAvatar } from './cards.ts';
import { compare, judge, measure } from './judge.ts';
import { MOTIONS, type Motion } from './motions.ts';

describe('on flat cards', () => {
  const forward = new Quaternion().setFromAxisAngle(new Vector3(1, 0, 0), -Math.PI / 2);
  const lift: Motion = {
    name: 'lift',
    seconds: 1,
    tangles: true,
    seated: [0.5, 1],
    poseAt: () => ({ bones: { leftUpperLeg: forward, leftUpperArm: forward }, hips: new Vector3() }),
  };
  async function clippingOf(cards: Card[], scale = 1) {
    const bytes = cardAvatar(cards, scale);
    return (await measure(bytes, bytes, { motions: [lift] })).clipping;
  }
  const near = (cm: number) => expect.closeTo(cm, 1);

  /** The thigh is 12 cm wide. Lifted, it lies level and passes through the apron with all of that width. */
  const thigh: Card = { node: 'leftUpperLeg', corner: [0.04, 0.8, 0], across: [0.12, 0, 0], along: [0, -0.4, 0] };
  const apron: Card = { node: 'hipsChain', corner: [-0.1, 0.9, 0.2], across: [0.4, 0, 0], along: [0, -0.4, 0] };

  test.each([1, 0.3, 3])('the cut is as long as the thigh is wide, on an avatar scaled by %d', async (scale) => {
    expect(await clippingOf([thigh, apron], scale)).toMatchObject({ cutCm: near(12), armsCm: 0, tangleCm: 0 });
  });

  test('leaves out what alpha cuts away', async () => {
    expect((await clippingOf([thigh, { ...apron, material: 'halfCut' }])).cutCm).toEqual(near(6));
  });

  test('leaves out a line that walls and a roof hide', async () => {
    const box = (
      [
        { corner: [-1, 0, -1], across: [2, 0, 0], along: [0, 2, 0] },
        { corner: [-1, 0, 1], across: [2, 0, 0], along: [0, 2, 0] },
        { corner: [-1, 0, -1], across: [0, 0, 2], along: [0, 2, 0] },
        { corner: [1, 0, -1], across: [0, 0, 2], along: [0, 2, 0] },
        { corner: [-1, 2, -1], across: [2, 0, 0], along: [0, 0, 2] },
      ] satisfies Omit<Card, 'node'>[]
    ).map((side): Card => ({ ...side, node: 'hips' }));
    expect((await clippingOf([thigh, apron, ...box])).cutCm).toBe(0);
  });

  test('leaves out what is tucked in as modelled, and still counts what else crosses the same card', async () => {
    const belt: Card = { node: 'hips', corner: [-0.05, 0.88, 0.1], across: [0.3, 0, 0], along: [0, 0, 0.2] };
    expect((await clippingOf([thigh, apron, belt])).cutCm).toEqual(near(12));
  });

  test('counts hair through the head, and not through still hair', async () => {
    // The lock is 40 cm wide and hangs clear of the cap, until a pull to the left lays it across.
    const lock: Card = { ...apron, node: 'headChain', corner: [-0.2, 1.4, 0.2] };
    const cap: Card = { node: 'head', corner: [0.3, 1, 0], across: [0, 1, 0], along: [0, 0, 0.4] };
    async function cutWith(material: Card['material']) {
      const original = cardAvatar([lock, { ...cap, material }]);
      const pulled = withValues(original, { stiffness: 0, gravityPower: 20, gravityDir: [1, 0, 0] });
      return (await measure(original, pulled, { motions: [lift] })).clipping.cutCm;
    }
    expect(await cutWith('plain')).toEqual(near(40));
    expect(await cutWith('hair')).toBe(0);
  });

  test('plays a helper node that a fit has added, with its constraint', async () => {
    const original = cardAvatar([thigh, apron]);
    const { json, chunks } = unpackGlb(original);
    const { VRMC_vrm, VRMC_springBone } = json.extensions;
    const { hips, leftUpperLeg } = VRMC_vrm.humanoid.humanBones;
    const chain = VRMC_springBone.springs[0].joints[0].node;
    const constraint = { rotation: { source: leftUpperLeg.node, weight: 1 } };
    const helper = { children: [chain], extensions: { VRMC_node_constraint: { specVersion: '1.0', constraint } } };
    const { children } = json.nodes[hips.node];
    children[children.indexOf(chain)] = json.nodes.push(helper) - 1;
    json.extensionsUsed.push('VRMC_node_constraint');
    VRMC_springBone.colliders.push({ node: hips.node, shape: { sphere: { radius: 0.01 } } });
    // The apron turns level about the hips, 20 cm above them and so 30 cm above the hip joint.
    expect(await judge(original, packGlb(json, chunks), { motions: [lift] })).toMatchObject({
      before: { cutCm: near(12) },
      after: { cutCm: 0, riseCm: near(30) },
      added: 1,
    });
  });

  test('reports arms apart', async () => {
    const clipping = await clippingOf([{ ...thigh, node: 'leftUpperArm' }, apron]);
    expect(clipping).toMatchObject({ cutCm: 0, armsCm: near(12) });
  });

  test('a panel 10 cm in front of the thigh rises by 10 cm, and tangles where it crosses the apron', async () => {
    const panel: Card = { node: 'legChain', corner: [0.04, 0.79, 0.1], across: [0.12, 0, 0], along: [0, -0.4, 0] };
    const tall: Card = { ...apron, corner: [-0.1, 1, 0.2] };
    expect(await clippingOf([panel, tall])).toMatchObject({ cutCm: 0, tangleCm: near(12), riseCm: near(10) });
  });
});

/** A copy of a 1.0 file with these values on every joint. */
function withValues(bytes: Uint8Array, values: object): Uint8Array {
  const { json, chunks } = unpackGlb(bytes);
  for (const { joints } of json.extensions.VRMC_springBone.springs) {
    for (const joint of joints) Object.assign(joint, values);
  }
  return packGlb(json, chunks);
}

describe('on a figure with long hair', () => {
  const original = buildFigure({ version: '1.0', height: 1.6, hair: 'cards', colliders: true });
  const options = { motions: MOTIONS.filter(({ name }) => name === 'bow') };

  test('finds no change in the same file, against a measurement kept as JSON', async () => {
    const kept = JSON.stringify(await measure(original, original, options));
    const { before, after, ...costs } = compare(JSON.parse(kept), await measure(original, original.slice(), options));
    expect(after).toEqual(before);
    expect(costs).toEqual({ swingKept: { skirt: 1, hair: 1 }, skirtSwingMm: 0, shiftMm: 0, added: 0 });
  });

  test('sees that stiffening takes the swing away', async () => {
    const { swingKept } = await judge(original, withValues(original, { stiffness: 100 }), options);
    expect(swingKept.hair).toBeLessThan(0.3);
  });

  test('sees that ballooning shifts the resting shape', async () => {
    const { shiftMm } = await judge(original, withValues(original, { hitRadius: 0.12 }), options);
    expect(shiftMm).toBeGreaterThan(20);
  });
});
