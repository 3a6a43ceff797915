import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { convert } from '../../src/convert/index.ts';
import { termsOf } from '../../src/convert/terms.ts';
import { unpack } from '../../src/mesh/unpack.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { loadAvatar } from '../judge/avatar.ts';
import { MOTIONS } from '../judge/motions.ts';
import { gapAtRest, gapInMotion } from '../judge/twins.ts';
import { compressed } from '../support/compressed.ts';
import { corpusKinds } from '../support/corpus.ts';
import { FIGURES } from '../support/figures/index.ts';
import { packGlb, sampleBytes, unpackGlb, validatorErrors } from '../support/files.ts';
import { line, tubeAvatar } from '../support/tubes.ts';

async function other(bytes, terms = {}) {
  const doc = openDocument(new Uint8Array(bytes));
  await unpack(doc.source);
  return convert(doc, doc.rig.version === '1.0' ? '0.x' : '1.0', { ...termsOf(doc.source).proposed, ...terms });
}

function changed(bytes, change) {
  const { json, chunks } = unpackGlb(bytes);
  change(json);
  return packGlb(json, chunks);
}

const jsonOf = ({ bytes }) => unpackGlb(bytes).json;
const restGap = async (...files) => gapAtRest(...(await Promise.all(files.map(loadAvatar))));
const figure = (name) => FIGURES.find((each) => each.name === name).build();

async function errorsIn(bytes) {
  const own = findingsOf(openDocument(bytes), 'univrm').filter(({ severity }) => severity === 'error');
  return [...own.map(({ key }) => key), ...(await validatorErrors(bytes)).map((error) => String(error).split(' ')[0])];
}

function imagesOf(bytes) {
  const { json, chunks } = unpackGlb(bytes);
  return (json.images ?? []).map(({ bufferView }) => {
    const { byteOffset = 0, byteLength } = json.bufferViews[bufferView];
    return Buffer.from(chunks[0].data.subarray(byteOffset, byteOffset + byteLength)).toString('base64');
  });
}

const AVATARS = [
  ...['chibi', 'giant', 'scaled', 'turned'].map((name) => [name, () => figure(name)]),
  ['the sample', () => sampleBytes('1.0')],
  ...corpusKinds()
    .filter(({ name }) => /^(dressed|toon)|godette/.test(name))
    .map(({ name, path }) => [name, () => readFileSync(path)]),
];

test.each(AVATARS)('%s looks and swings the same in the other version, and comes back as it was', async (_, build) => {
  const original = new Uint8Array(build());
  const { bytes } = await other(original);
  const isUp = openDocument(bytes).rig.version === '1.0';
  expect(await restGap(original, bytes)).toBeLessThan(1e-4);
  expect(await gapInMotion(original, bytes, MOTIONS.slice(0, 2))).toBeLessThan(isUp ? 0.002 : 0.01);
  expect(await errorsIn(original)).toEqual(expect.arrayContaining(await errorsIn(bytes)));
  expect(imagesOf(bytes)).toEqual(imagesOf(original));

  const back = await other(bytes);
  expect(await restGap(original, back.bytes)).toBeLessThan(1e-4);
  if (isUp) expect(jsonOf(back).nodes).toHaveLength(unpackGlb(original).json.nodes.length);
});

test.each(['EXT_meshopt_compression', 'KHR_draco_mesh_compression'])(
  '%s is unpacked, for old importers',
  async (form) => {
    const result = await other(await compressed(figure('slim'), form));
    expect(jsonOf(result).extensionsUsed).not.toContain(form);
    expect(await validatorErrors(result.bytes)).toEqual([]);
  },
);

describe('downward', () => {
  const ARM = [
    [0.2, 1.25, 0],
    [0.2, 1.15, 0],
    [0.2, 1.05, 0],
  ];

  test('a strand that a constraint carries hangs from the bone that it followed, and a neck is added', async () => {
    const { nodeOf } = tubeAvatar('1.0', []);
    const constraint = { rotation: { source: nodeOf('leftUpperLeg'), weight: 1 } };
    const [x, y, z] = unpackGlb(tubeAvatar('1.0', []).bytes).json.nodes[nodeOf('leftUpperLeg')].translation;
    const hips = unpackGlb(tubeAvatar('1.0', []).bytes).json.nodes[nodeOf('hips')].translation;
    const [helper] = line('helper', 'hips', [
      [x, hips[1] + y, z],
      [x + 0.1, 0.6, 0.1],
    ]);
    const made = tubeAvatar('1.0', [
      { ...helper, extensions: { VRMC_node_constraint: { specVersion: '1.0', constraint } } },
    ]);
    const result = await other(made.bytes);
    const { nodes, extensions, extensionsUsed } = jsonOf(result);
    expect(nodes[nodeOf('leftUpperLeg')].children).toContain(made.nodeOf('helper0'));
    expect(extensionsUsed).toEqual(['VRM']);
    expect(extensions.VRM.humanoid.humanBones.map(({ bone }) => bone)).toContain('neck');
    expect(result.losses.map(({ loss }) => loss)).toEqual(expect.arrayContaining(['constraints', 'bones']));
    expect(await restGap(made.bytes, result.bytes)).toBeLessThan(1e-4);
  });

  test('a capsule is spheres from end to end, no more than a radius apart, and extras ride along', async () => {
    const { bytes, nodeOf } = tubeAvatar('1.0', line('hair', 'head', [...ARM, [0.2, 0.95, 0]]));
    const capsule = { offset: [0.01, 0, 0.02], tail: [0.01, -0.2, 0.02], radius: 0.05 };
    const sprung = changed(bytes, (json) => {
      json.extensionsUsed.push('VRMC_springBone');
      json.extensions.VRMC_vrm.extras = { by: 'a tool' };
      json.extensions.VRMC_springBone = {
        specVersion: '1.0',
        colliders: [{ node: nodeOf('chest'), shape: { capsule } }],
        colliderGroups: [{ colliders: [0] }],
        springs: [
          { joints: [0, 1, 2].map((i) => ({ node: nodeOf(`hair${i}`) })), colliderGroups: [0], extras: { n: 1 } },
        ],
      };
    });
    const { extras, secondaryAnimation } = jsonOf(await other(sprung)).extensions.VRM;
    const spheres = secondaryAnimation.colliderGroups[0].colliders.map(({ offset }) => offset);
    // Of the vectors in 0.x's extension, only x changes sign.
    expect([spheres[0], spheres.at(-1)]).toEqual(
      [0, -0.2].map((y) => ({ x: expect.closeTo(-0.01), y: expect.closeTo(y), z: expect.closeTo(0.02) })),
    );
    expect(spheres.length).toBeGreaterThanOrEqual(1 + 0.2 / 0.05);
    expect([extras, secondaryAnimation.boneGroups[0].extras]).toEqual([{ by: 'a tool' }, { n: 1 }]);
  });
});

test('upward, a side branch still swings, which UniVRM’s own migration stops', async () => {
  const hair = [
    ...line('hair', 'head', [
      [0, 1.5, -0.1],
      [0, 1.4, -0.12],
      [0, 1.3, -0.13],
    ]),
    ...line('side', 'hair0', [
      [0.03, 1.4, -0.12],
      [0.08, 1.3, -0.13],
    ]),
  ];
  const { bytes, nodeOf } = tubeAvatar('0.x', hair);
  const sprung = changed(bytes, ({ extensions }) => {
    extensions.VRM.secondaryAnimation.boneGroups = [
      { bones: [nodeOf('hair0')], stiffiness: 0.4, dragForce: 0.3, center: -1 },
    ];
  });
  const result = await other(sprung);
  const swinging = jsonOf(result).extensions.VRMC_springBone.springs.flatMap(({ joints }) => joints.slice(0, -1));
  expect(swinging.map(({ node }) => node)).toEqual(['hair0', 'hair1', 'side0'].map(nodeOf));
  expect(await gapInMotion(sprung, result.bytes)).toBeLessThan(1e-4);
});

describe('the terms', () => {
  const withMeta = (version, meta) =>
    changed(tubeAvatar(version, []).bytes, ({ extensions }) =>
      Object.assign((extensions.VRM ?? extensions.VRMC_vrm).meta, meta),
    );

  test('are the strictest where 0.x says nothing, and its commercial use is not given to companies', async () => {
    const meta = {
      title: 'A',
      author: 'B',
      allowedUserName: 'Everyone',
      commercialUssageName: 'Allow',
      violentUssageName: 'Allow',
    };
    expect(jsonOf(await other(withMeta('0.x', meta))).extensions.VRMC_vrm.meta).toMatchObject({
      name: 'A',
      authors: ['B'],
      avatarPermission: 'everyone',
      commercialUsage: 'personalProfit',
      allowExcessivelyViolentUsage: true,
      allowExcessivelySexualUsage: false,
      allowRedistribution: false,
      modification: 'prohibited',
      creditNotation: 'required',
    });
  });

  test('keep a Creative Commons licence and a second address through a round trip', async () => {
    const meta = { licenseName: 'CC_BY_SA', otherLicenseUrl: 'https://example.com/terms' };
    const up = await other(withMeta('0.x', meta));
    expect(jsonOf(up).extensions.VRMC_vrm.meta.otherLicenseUrl).toContain('creativecommons.org/licenses/by-sa/');
    expect(jsonOf(await other(up.bytes)).extensions.VRM.meta).toMatchObject(meta);
  });

  test('allow companies where VRoid Hub’s terms do, and otherwise say that they are left out', async () => {
    const otherLicenseUrl = 'https://hub.vroid.com/license?corporate_commercial_use=allow';
    const named = await other(withMeta('0.x', { commercialUssageName: 'Allow', otherLicenseUrl }));
    expect(jsonOf(named).extensions.VRMC_vrm.meta.commercialUsage).toBe('corporation');
    expect((await other(withMeta('0.x', { commercialUssageName: 'Allow' }))).losses).toContainEqual({
      loss: 'companies',
      names: [],
    });
  });

  test('are read from a permission address as it was first written', async () => {
    const { address, terms } = JSON.parse(readFileSync('test/fixtures/terms-v1.json', 'utf8'));
    const up = await other(withMeta('0.x', { otherPermissionUrl: address, commercialUssageName: 'Disallow' }));
    expect(jsonOf(up).extensions.VRMC_vrm.meta).toMatchObject(terms);
  });

  test('forbid commercial use in 0.x where only individuals had it, and keep what 0.x has no field for', async () => {
    const meta = {
      authors: ['B'],
      commercialUsage: 'personalProfit',
      allowRedistribution: true,
      copyrightInformation: '© B',
    };
    const down = await other(withMeta('1.0', meta));
    expect(jsonOf(down).extensions.VRM.meta.commercialUssageName).toBe('Disallow');
    expect(jsonOf(await other(down.bytes)).extensions.VRMC_vrm.meta).toMatchObject({
      ...meta,
    });
  });
});
