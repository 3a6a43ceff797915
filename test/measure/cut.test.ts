import { Quaternion, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { cutLinesAt, findClipping, meanOf, stretchOf } from '../../src/measure/clipping/report.ts';
import { clippingRows } from '../../src/measure/clipping/rows.ts';
import { axisAngle, DEGREE } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { type Card, cardAvatar } from '../judge/cards.ts';
import { measure } from '../judge/judge.ts';
import { buildFigure } from '../support/figures/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';
import { vroidRig } from '../support/rigs.ts';

const STILL = { motion: 'rest', runtime: 'univrm', rate: 60 };

/** Holds each bone turned about the left-right axis by so many degrees. A negative angle lifts a limb forward. */
const holding = ({ rig }, degrees) => ({
  ...STILL,
  turns: Object.entries(degrees).map(([bone, angle]) => [
    rig.skeleton.humanBones.get(bone),
    axisAngle([1, 0, 0], angle * DEGREE),
  ]),
});

function figuresOf({ cuts, rise }) {
  return { cut: meanOf(cuts, 'body'), arms: meanOf(cuts, 'arm'), tangle: meanOf(cuts, 'tangle'), rise: rise?.height };
}

describe('on flat cards', () => {
  const LIFT = { leftUpperLeg: -90, leftUpperArm: -90 };
  const near = (cm: number) => expect.closeTo(cm, 1);

  /** The judge's avatar of cards, with knees, and with names that make a skirt of its two low chains. */
  function avatar(cards: Card[], { scale = 1, hair = {} } = {}) {
    const { json, chunks } = unpackGlb(cardAvatar(cards, scale));
    const { VRMC_vrm, VRMC_springBone } = json.extensions;
    const { humanBones } = VRMC_vrm.humanoid;
    for (const side of ['left', 'right']) {
      const [thigh, node] = [json.nodes[humanBones[`${side}UpperLeg`].node], json.nodes.length];
      json.nodes.push({ translation: [0, -0.4, 0] });
      thigh.children = [...(thigh.children ?? []), node];
      humanBones[`${side}LowerLeg`] = { node };
    }
    for (const [i, name] of ['Skirt', 'Skirt', 'Hair'].entries()) VRMC_springBone.springs[i].name = name;
    for (const joint of VRMC_springBone.springs[2].joints) Object.assign(joint, hair);
    return openDocument(packGlb(json, chunks));
  }

  function clippingOf(cards: Card[], { pose = LIFT, ...options } = {}) {
    const doc = avatar(cards, options);
    return figuresOf(findClipping(doc, [holding(doc, pose)]));
  }

  /** The thigh is 12 cm wide. Lifted, it lies level and passes through the apron with all of that width. */
  const thigh: Card = { node: 'leftUpperLeg', corner: [0.04, 0.8, 0], across: [0.12, 0, 0], along: [0, -0.4, 0] };
  const apron: Card = { node: 'hipsChain', corner: [-0.1, 0.9, 0.2], across: [0.4, 0, 0], along: [0, -0.4, 0] };

  test.each([1, 0.3, 3])('the cut is as long as the thigh is wide, on an avatar scaled by %d', (scale) => {
    expect(clippingOf([thigh, apron], { scale })).toMatchObject({ cut: near(12), arms: 0, tangle: 0 });
  });

  test('a thigh that is a box of 12 by 5 cm cuts all the way round, and further when it goes through aslant', () => {
    const side = { ...thigh, across: [0, 0, -0.05] };
    const box = [thigh, { ...thigh, corner: [0.04, 0.8, -0.05] }, side, { ...side, corner: [0.16, 0.8, 0] }];
    expect(clippingOf([...box, apron]).cut).toEqual(near(2 * 12 + 2 * 5));
    expect(clippingOf([...box, apron], { pose: { leftUpperLeg: -60 } }).cut).toEqual(
      near(2 * 12 + (2 * 5) / Math.sin(60 * DEGREE)),
    );
  });

  test('the line that is drawn runs where the thigh meets the apron', () => {
    const doc = avatar([thigh, apron]);
    const { body, arm, tangle } = cutLinesAt(doc, holding(doc, LIFT), 0);
    const along = (axis) => body.filter((_, i) => i % 3 === axis);
    const ranges = [0, 1, 2].flatMap((axis) => [Math.min(...along(axis)), Math.max(...along(axis))]);
    expect(ranges).toEqual([0.04, 0.16, 0.8, 0.8, 0.2, 0.2].map((metres) => expect.closeTo(metres, 3)));
    expect([...arm, ...tangle]).toEqual([]);
  });

  test('each motion weighs the same in the mean, and a part names its worst moment', () => {
    const doc = avatar([thigh, apron]);
    expect(clippingRows(doc.rig, findClipping(doc, [STILL, holding(doc, LIFT), { ...STILL, rate: 30 }]))).toMatchObject(
      [{ key: 'skirt', cut: near(12 / 3), worst: { scenario: 1, bone: 'leftUpperLeg', length: near(12) } }],
    );
  });

  test('leaves out what alpha cuts away, of the cloth or of the body', () => {
    expect(clippingOf([thigh, { ...apron, material: 'halfCut' }]).cut).toEqual(near(6));
    expect(clippingOf([{ ...thigh, material: 'halfCut' }, apron]).cut).toEqual(near(6));
  });

  test('leaves out a line that walls and a roof hide, and counts it once the front wall is gone', () => {
    const [front, ...others] = [
      { corner: [-1, 0, 1], across: [2, 0, 0], along: [0, 2, 0] },
      { corner: [-1, 0, -1], across: [2, 0, 0], along: [0, 2, 0] },
      { corner: [-1, 0, -1], across: [0, 0, 2], along: [0, 2, 0] },
      { corner: [1, 0, -1], across: [0, 0, 2], along: [0, 2, 0] },
      { corner: [-1, 2, -1], across: [2, 0, 0], along: [0, 0, 2] },
    ].map((side) => ({ ...side, node: 'hips' }));
    expect(clippingOf([thigh, apron, front, ...others]).cut).toBe(0);
    expect(clippingOf([thigh, apron, ...others]).cut).toEqual(near(12));
  });

  test('leaves out what is tucked in as modelled, and still counts what else crosses the same card', () => {
    const belt: Card = { node: 'hips', corner: [-0.05, 0.88, 0.1], across: [0.3, 0, 0], along: [0, 0, 0.2] };
    expect(clippingOf([thigh, apron, belt], { pose: {} }).cut).toBe(0);
    expect(clippingOf([thigh, apron, belt]).cut).toEqual(near(12));
  });

  test('counts hair through the head, and not through still hair', () => {
    // The lock is 40 cm wide and hangs clear of the cap, until a pull to the left lays it across.
    const lock: Card = { ...apron, node: 'headChain', corner: [-0.2, 1.4, 0.2], material: 'hair' };
    const cap: Card = { node: 'head', corner: [0.3, 1, 0], across: [0, 1, 0], along: [0, 0, 0.4] };
    const hair = { stiffness: 0, gravityPower: 20, gravityDir: [1, 0, 0] };
    expect(clippingOf([lock, cap], { hair }).cut).toEqual(near(40));
    expect(clippingOf([lock, { ...cap, material: 'hair' }], { hair }).cut).toBe(0);
  });

  test('counts hair through a skirt apart from hair through the body', () => {
    const lock: Card = {
      node: 'headChain',
      corner: [0.04, 1.4, 0.2],
      across: [0.12, 0, 0],
      along: [0, -0.4, 0],
      material: 'hair',
    };
    const panel: Card = { node: 'legChain', corner: [-0.1, 0.79, 0.4], across: [0.4, 0, 0], along: [0, -0.4, 0] };
    const doc = avatar([lock, panel]);
    const { cuts } = findClipping(doc, [holding(doc, { leftUpperLeg: -90 })]);
    expect([meanOf(cuts, 'cloth'), meanOf(cuts, 'body')]).toEqual([near(12), 0]);
  });

  test('reports arms apart', () => {
    expect(clippingOf([{ ...thigh, node: 'leftUpperArm' }, apron])).toMatchObject({ cut: 0, arms: near(12) });
  });

  const panel: Card = { node: 'legChain', corner: [0.04, 0.79, 0.15], across: [0.08, 0, 0], along: [0, -0.4, 0] };

  test('a panel that rides on the thigh tangles with its width where it crosses the apron', () => {
    expect(clippingOf([panel, { ...apron, corner: [-0.1, 1, 0.2] }])).toMatchObject({ cut: 0, tangle: near(8) });
  });

  test('a panel 15 cm in front of the thigh rises by 15 cm, but only with both thighs level', () => {
    expect(clippingOf([panel, thigh], { pose: { leftUpperLeg: -90, rightUpperLeg: -90 } }).rise).toEqual(near(15));
    expect(clippingOf([panel, thigh]).rise).toBeUndefined();
  });
});

describe('on a figure with long hair and a skirt', () => {
  const bytes = buildFigure({ version: '1.0', height: 1.6, hair: 'cards', skirt: { chains: 8, length: 0.5 } });
  const doc = openDocument(bytes);

  async function judgedIn(degrees) {
    const turnOf = (angle) => new Quaternion().setFromAxisAngle(new Vector3(1, 0, 0), angle * DEGREE);
    const bones = Object.fromEntries(Object.entries(degrees).map(([bone, angle]) => [bone, turnOf(angle)]));
    const motions = [{ name: 'held', seconds: 2, poseAt: () => ({ bones, hips: new Vector3() }) }];
    return (await measure(bytes, bytes, { motions })).clipping;
  }

  /** The cut in a held pose, as a share of what the judge finds in it. */
  async function shareOfJudged(degrees) {
    const { cutCm } = await judgedIn(degrees);
    expect(cutCm).toBeGreaterThan(10);
    return figuresOf(findClipping(doc, [holding(doc, degrees)])).cut / cutCm;
  }

  test.each([
    ['a thigh through the skirt', { leftUpperLeg: -30 }],
    ['hair thrown into the back', { head: -35 }],
  ])('the cut of %s, in plain view, is the judge’s', async (_, degrees) => {
    expect(await shareOfJudged(degrees)).toBeCloseTo(1, 1);
  });

  test('the bared area and the stretch of a long stride are near the judge’s', async () => {
    const degrees = { leftUpperLeg: -60, rightUpperLeg: 40 };
    const [judged, own] = [await judgedIn(degrees), findClipping(doc, [holding(doc, degrees)])];
    expect(judged.baredCm2).toBeGreaterThan(100);
    expect(own.bared / judged.baredCm2).toBeCloseTo(1, 0);
    expect(stretchOf(own)).toBeCloseTo(judged.stretch, 2);
  });

  test('the cut of a long stride is a little more than the judge’s, who needs two clear views of a line', async () => {
    const share = await shareOfJudged({ leftUpperLeg: -45, rightUpperLeg: 40 });
    expect(share).toBeGreaterThan(0.95);
    expect(share).toBeLessThan(1.3);
  });
});

test('a file with no meshes says that there is nothing to measure', () => {
  expect(findClipping(openDocument(vroidRig('1.0', 20)), [STILL])).toMatchObject({ cuts: [], limit: 'noCloth' });
});
