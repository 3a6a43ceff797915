// Automatic rigging, short of the clipping fix. What should swing is known from how each avatar was built.

import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { rigStrands } from '../../src/fit/auto/index.ts';
import { looseStrandsOf } from '../../src/fit/auto/loose-strands.ts';
import { responseOf } from '../../src/measure/release.ts';
import { worldsOf } from '../../src/sim/pose.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { distance, positionOf } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { newCollider } from '../../src/vrm/edits/colliders.ts';
import { newGroup } from '../../src/vrm/edits/groups.ts';
import { restructure } from '../../src/vrm/edits/restructure.ts';
import { collidersOf } from '../../src/vrm/rig.ts';
import { bodyBones, restWorld } from '../../src/vrm/skeleton.ts';
import { agreement } from '../judge/swung.ts';
import { dressedFiles, hasCorpus } from '../support/corpus.ts';
import { packGlb, sampleBytes, unpackGlb } from '../support/files.ts';
import { withoutSprings } from '../support/strip.ts';
import { line, tubeAvatar } from '../support/tubes.ts';
import { exported } from '../support/tuned-avatars.ts';

const advised = (doc) => looseStrandsOf(doc).filter(({ isAdvised, shapes }) => isAdvised && !shapes);
const rigged = (doc, feel = 'natural') => rigStrands(doc, { parts: advised(doc), feel });
const jointsOf = ({ rig }) => new Set(rig.chains.flatMap(({ joints }) => joints.map(({ node }) => node)));

const around = (count) =>
  [...Array(count).keys()].map((i) => [Math.sin((2 * Math.PI * i) / count), Math.cos((2 * Math.PI * i) / count)]);

// biome-ignore format: one part to a line
const SWINGING = {
  skirt: around(6).flatMap(([x, z], i) => line(`skirt${i}.`, 'hub', [0, 1, 2].map((k) => [x * (0.17 + 0.04 * k), 0.92 - 0.14 * k, z * (0.15 + 0.04 * k)]))),
  longHair: [...line('trunk', 'head', [[0, 1.45, -0.11], [0, 1.33, -0.14], [0, 1.21, -0.15]]), ...[1, -1].flatMap((x) => line(`fork${x}.`, 'trunk1', [[0.01 * x, 1.21, -0.15], [0.04 * x, 1.1, -0.15]]))],
  twinTail: [1, -1].flatMap((x) => line(`twin${x}.`, 'head', [[0.11 * x, 1.56, 0], [0.17 * x, 1.44, -0.04], [0.19 * x, 1.34, -0.08]])),
  bangs: line('bang', 'head', [[0, 1.57, 0.11], [0, 1.49, 0.12]]),
  ears: [1, -1].flatMap((x) => line(`ear${x}.`, 'head', [[0.06 * x, 1.6, 0], [0.08 * x, 1.7, 0]], 0.02)),
  sleeve: line('sleeve', 'leftLowerArm', [[0.5, 1.23, 0], [0.5, 1.12, 0], [0.5, 1.01, 0]]),
  ribbon: line('tie', 'chest', [[0, 1.29, 0.12], [0, 1.2, 0.13], [0, 1.12, 0.13]]),
  tail: line('tail', 'hips', [[0, 0.95, -0.12], [0, 0.95, -0.3], [0, 1, -0.45], [0, 1.1, -0.55]], 0.03),
};

// biome-ignore format: one part to a line
const STILL = [
  { name: 'hub', parent: 'hips', at: [0, 0.95, 0], to: [0, 0.9, 0], radius: 0.12 },
  ...line('twist', 'rightLowerArm', [[-0.44, 1.27, 0], [-0.52, 1.27, 0], [-0.6, 1.27, 0]], 0.031),
  ...line('tongue', 'head', [[0, 1.41, 0.02], [0, 1.41, 0.05], [0, 1.41, 0.08]]),
  ...line('glint', 'leftEye', [[0.03, 1.46, 0.08], [0.03, 1.43, 0.09]]),
  ...line('sword', 'rightHand', [[-0.66, 1.27, 0], [-0.66, 1.27, 0.7]]),
  ...line('pack', 'chest', [[0, 1.28, -0.2], [0, 1.05, -0.22]], 0.08),
  ...line('legTwin', 'hips', [[0.08, 0.85, 0], [0.08, 0.48, 0], [0.08, 0.08, 0], [0.08, 0.02, 0.08], [0.08, 0.02, 0.16]], 0.04),
  ...line('spineTwin', 'hips', [[0, 1, 0], [0, 1.15, 0], [0, 1.32, 0]], 0.08),
  ...line('ankleTwin', 'rightFoot', [[-0.08, 0.08, 0], [-0.08, 0.02, 0.08], [-0.08, 0.02, 0.16]], 0.02),
  { name: 'hat', parent: 'head', at: [0, 1.61, 0], to: [0, 1.65, 0], radius: 0.2 },
  { name: 'bare', parent: 'spine', at: [0.2, 1, 0] },
];

describe.each(['1.0', '0.x'])('in %s, with no names', (version) => {
  const { bytes, nodeOf } = tubeAvatar(version, [...STILL, ...Object.values(SWINGING).flat()]);
  const bare = openDocument(bytes);
  const doc = openDocument(exported(rigged(bare)));
  const nodesOf = (bones) => bones.map(({ name }) => nodeOf(name));

  it('each part is told by its place and shape', () => {
    const rootsOf = (bones) => nodesOf(bones.filter(({ parent }) => !bones.some(({ name }) => name === parent)));
    expect(Object.fromEntries(looseStrandsOf(bare).map(({ kind, roots }) => [kind, roots]))).toEqual(
      Object.fromEntries(Object.entries(SWINGING).map(([kind, bones]) => [kind, rootsOf(bones)])),
    );
  });

  it('every bone of them swings, forks and lone bones too, and no hub, twist bone, limb’s twin, face or prop does', () => {
    const own = [...jointsOf(doc)].filter((node) => node < bare.rig.skeleton.nodes.length);
    expect(new Set(own)).toEqual(new Set(nodesOf(Object.values(SWINGING).flat())));
  });

  it('the result is sound, settles, and rests within 5 mm of its modelled shape', () => {
    expect(findingsOf(doc, 'univrm').filter(({ severity }) => severity !== 'note')).toEqual([]);
    for (const chain of doc.rig.chains)
      expect(responseOf(doc.rig, chain, 'univrm', 60).settleSeconds).toBeGreaterThan(0.05);
    const places = worldsOf(doc.rig.skeleton, simulate(doc.rig, { motion: 'rest', runtime: 'univrm', rate: 60 }).pose);
    for (const [node, world] of restWorld(doc.rig.skeleton).entries())
      expect(distance(positionOf(world), positionOf(places[node]))).toBeLessThan(0.005);
  });

  it('a strand collides only with what it can reach, and the limbs’ colliders are mirrored', () => {
    const met = (name) => {
      const { spring } = doc.rig.chains.find(({ joints }) => joints[0].node === nodeOf(name));
      return new Set(collidersOf(spring).map(({ node }) => bodyBones(doc.rig.skeleton)[node]));
    };
    expect(met('bang0')).toEqual(new Set(['head']));
    expect([...met('skirt0.0')]).toEqual(expect.arrayContaining(['leftUpperLeg', 'rightUpperLeg']));
    expect([...met('skirt0.0')].filter((bone) => !/Leg|hips/.test(bone))).toEqual([]);
    expect([...met('trunk0')].filter((bone) => /Leg/.test(bone))).toEqual([]);
    const shapesOn = (bone) => doc.rig.colliders.filter(({ node }) => node === nodeOf(bone)).map(({ shape }) => shape);
    const mirrored = ({ offset: [x, y, z], ...shape }) => ({ ...shape, offset: [-x + 0, y, z] });
    for (const limb of ['UpperLeg', 'UpperArm'])
      expect(shapesOn(`left${limb}`).map(mirrored)).toEqual(shapesOn(`right${limb}`));
  });

  it('a strand that carries a collider is offered too', () => {
    const shape = { kind: 'sphere', offset: [0, 0, 0], radius: 0.02, inside: false };
    const carrying = restructure(bare, (draft) =>
      newCollider(draft, nodeOf('tail1'), shape, [newGroup(draft, 'Tail', nodeOf('tail1'), [])]),
    );
    expect(looseStrandsOf(carrying)).toEqual(looseStrandsOf(bare));
  });

  it('silky takes longer to settle than natural, and firm less long', () => {
    const total = ({ rig }) =>
      rig.chains.reduce((sum, chain) => sum + responseOf(rig, chain, 'univrm', 60).settleSeconds, 0);
    expect(total(rigged(bare, 'silky'))).toBeGreaterThan(1.2 * total(doc));
    expect(total(rigged(bare, 'firm'))).toBeLessThan(0.85 * total(doc));
  });

  it('a second time adds nothing', () => expect(advised(doc)).toEqual([]));

  it('the sample’s strands are found again', () => {
    const original = openDocument(sampleBytes(version));
    const found = jointsOf(rigged(openDocument(withoutSprings(sampleBytes(version), { keepsNames: false }))));
    expect(new Set([...found].filter((node) => node < original.rig.skeleton.nodes.length))).toEqual(jointsOf(original));
  });
});

it('a constrained node stays still, and the chain under it swings', () => {
  const extensions = { VRMC_node_constraint: { specVersion: '1.0', constraint: { rotation: { source: 4 } } } };
  const [helper, ...chain] = line(
    'flap',
    'hips',
    [0, 1, 2, 3].map((k) => [0.18, 0.9 - 0.1 * k, 0.05]),
  );
  const { bytes, nodeOf } = tubeAvatar('1.0', [{ ...helper, extensions }, ...chain]);
  expect(advised(openDocument(bytes)).flatMap(({ roots }) => roots)).toEqual([nodeOf('flap1')]);
});

it.each([
  ['Skirt_01', 'skirt'],
  ['スカート_0_1', 'skirt'],
  ['披风1', 'coat'],
  ['尾巴', 'tail'],
])('a strand named %s is taken for a %s', (name, kind) => {
  const { bytes, nodeOf } = tubeAvatar(
    '1.0',
    line(
      'strand',
      'hips',
      [0, 1, 2].map((k) => [0.18, 0.9 - 0.1 * k, 0.05]),
    ),
  );
  const { json, chunks } = unpackGlb(bytes);
  json.nodes[nodeOf('strand0')].name = name;
  expect(advised(openDocument(packGlb(json, chunks))).map((part) => part.kind)).toEqual([kind]);
});

it('the author’s springs stay as they are beside new ones, which use the author’s colliders', () => {
  const { json, chunks } = unpackGlb(sampleBytes('1.0'));
  const root = json.extensions.VRMC_springBone;
  root.springs = root.springs.filter(({ name }) => !/^Hair Twin/.test(name));
  const { springs } = rigged(openDocument(packGlb(json, chunks))).json.extensions.VRMC_springBone;
  expect(JSON.parse(JSON.stringify(springs.slice(0, root.springs.length)))).toEqual(root.springs);
  expect(springs.length - root.springs.length).toBe(4);
  expect(springs.at(-1).colliderGroups.some((group) => group < root.colliderGroups.length)).toBe(true);
});

it.skipIf(!hasCorpus)(
  'on real avatars with no names, about the mesh that the author swung swings, and a bust is only offered',
  async () => {
    for (const { name, path } of dressedFiles().filter((file) => /mikoko|kimono|v1-/.test(file.name))) {
      const original = new Uint8Array(readFileSync(path));
      const bare = openDocument(withoutSprings(original, { keepsNames: false }));
      const { found, right } = await agreement(original, exported(rigged(bare)));
      expect(Math.min(found, right), name).toBeGreaterThan(0.9);
      const busts = looseStrandsOf(bare).filter(({ kind }) => kind === 'bust');
      expect(
        busts.map(({ isAdvised }) => isAdvised),
        name,
      ).toEqual(/vroid/.test(name) ? [false] : []);
    }
  },
);
