// Rebuilding a skirt, as the exported file shows it. three.js and the Khronos validator read that file.

import { readFileSync } from 'node:fs';
import { PropertyBinding, Vector3 } from 'three';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { looseStrandsOf } from '../../src/fit/auto/loose-strands.ts';
import { applyPreset } from '../../src/presets/apply.ts';
import { presetOf } from '../../src/presets/capture.ts';
import { presetText, readPreset } from '../../src/presets/text.ts';
import { withFeel } from '../../src/rigging/feels/index.ts';
import { rebuildSkirt, recipeFor } from '../../src/rigging/skirt/index.ts';
import { recipeIn } from '../../src/rigging/skirt/recipe.ts';
import { readAutosave } from '../../src/state/autosave/record.ts';
import { changeRows } from '../../src/state/changes.ts';
import { readAccessor } from '../../src/vrm/accessors.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { applyPatch, patchOf } from '../../src/vrm/patch.ts';
import autosave from '../fixtures/autosave-v2.json' with { type: 'json' };
import { judge } from '../judge/judge.ts';
import { MOTIONS } from '../judge/motions.ts';
import { corpusFiles } from '../support/corpus.ts';
import { buildFigure } from '../support/figures/index.ts';
import { packGlb, sameBytes, unpackGlb, validatorErrors } from '../support/files.ts';
import { verticesOf } from '../support/skinned.ts';
import { tubeAvatar } from '../support/tubes.ts';
import { exported, withValues } from '../support/tuned-avatars.ts';

const rebuilt = (doc, chains?) => rebuildSkirt(doc, recipeFor(doc, chains).recipe);
const figure = (version, more = {}) =>
  buildFigure({ version, height: 1.6, hair: 'cards', colliders: true, skirt: { chains: 6, length: 0.45 }, ...more });

/** A long skirt with no bones, which one bone carries. */
const sheath = (parent = 'leftLowerLeg') =>
  tubeAvatar('1.0', [{ name: 'skirt', parent, at: [0, 0.95, 0], to: [0, 0.3, 0], radius: 0.19, isBoneless: true }])
    .bytes;
const ON_LEGS = [
  ['a sheath', sheath],
  ...corpusFiles('straight-skirt.vrm').map(({ name, path }) => [name, () => new Uint8Array(readFileSync(path))]),
];

const AVATARS = [
  ['a 1.0 skirt on a scaled armature', () => figure('1.0', { armatureScale: 0.01, turnedBones: true })],
  [
    'a long 0.x dress that is one mesh with the body',
    () => figure('0.x', { skirt: { chains: 8, length: 0.8 }, sharedMesh: true }),
  ],
  ...corpusFiles('v0-vroid-shino.vrm').map(({ name, path }) => [name, () => new Uint8Array(readFileSync(path))]),
];

describe.each(AVATARS)('%s, rebuilt,', (_, read) => {
  const bytes = read();
  const original = openDocument(bytes);
  const doc = rebuilt(original);
  const file = exported(doc);
  const [before, after] = [bytes, file].map((each) => unpackGlb(each).json);

  test('rests as it did, with new weights only on the skirt, and the same at one place', async () => {
    const [was, is] = [await verticesOf(bytes), await verticesOf(file)];
    expect(was.filter(({ place }, i) => place.distanceTo(is[i].place) > 1e-5)).toEqual([]);
    const changed = is.filter(({ weights }, i) => String(weights) !== String(was[i].weights));
    expect(changed.length).toBeGreaterThan(100);
    const hips = Math.max(...was.flatMap(({ place, weights }) => (/skirt/i.test(weights) ? place.y : [])));
    expect(changed.filter(({ place }) => place.y > hips + 0.3)).toEqual([]);
    const byPlace = new Map(changed.map(({ place, weights }) => [String(place.toArray()), String(weights)]));
    expect(changed.filter(({ place, weights }) => byPlace.get(String(place.toArray())) !== String(weights))).toEqual(
      [],
    );
  });

  test('keeps all other data, and gives the validator and the checks nothing new', async () => {
    const { source } = openDocument(file);
    const others = before.meshes
      .flatMap(({ primitives }) => primitives)
      .flatMap(({ attributes: { JOINTS_0, WEIGHTS_0, ...rest }, indices = [] }) =>
        [...Object.values(rest), indices].flat(),
      );
    for (const index of new Set(others)) {
      const [was, is] = [original.source, source].map((each) =>
        readAccessor(each, index, before.accessors[index].type),
      );
      expect(sameBytes(Buffer.from(new Float32Array(was).buffer), Buffer.from(new Float32Array(is).buffer))).toBe(true);
    }
    for (const key of ['meshes', 'images', 'materials']) expect(after[key]).toEqual(before[key]);
    expect(await validatorErrors(bytes)).toEqual(expect.arrayContaining(await validatorErrors(file)));
    const rules = (each) => findingsOf(each, 'univrm').map(({ rule }) => rule);
    expect(rules(original)).toEqual(expect.arrayContaining(rules(openDocument(file))));
    expect(looseStrandsOf(doc).filter(({ kind }) => kind === 'skirt')).toEqual([]);
  });

  test('is written as old importers read it', () => {
    const added = after.nodes.slice(before.nodes.length);
    const names = after.nodes.map(({ name }) => name);
    expect(added.filter(({ name }) => names.indexOf(name) !== names.lastIndexOf(name))).toEqual([]);
    for (const { attributes } of after.meshes.flatMap(({ primitives }) => primitives))
      for (const [name, size] of [
        ['JOINTS_0', 8],
        ['WEIGHTS_0', 16],
      ])
        expect(after.bufferViews[after.accessors[attributes[name]].bufferView].byteStride ?? size).toBe(size);
    if (doc.rig.version === '1.0') return;
    expect(added.filter(({ rotation, scale, matrix }) => rotation || scale || matrix)).toEqual([]);
    const owners = after.extensions.VRM.secondaryAnimation.colliderGroups.map(({ node }) => node);
    expect(new Set(owners).size).toBe(owners.length);
  });

  test('does not grow when it is rebuilt again, before or after an export', () => {
    expect(exported(rebuilt(rebuilt(doc, 24))).length).toBeLessThan(file.length + 500);
    const again = exported(rebuilt(openDocument(file)));
    expect(unpackGlb(again).json.nodes).toHaveLength(after.nodes.length);
    expect(unpackGlb(again).chunks[0].data.length).toBe(unpackGlb(file).chunks[0].data.length);
  });

  test('survives autosave, and is one change that reverts to the original bytes', () => {
    const restored = applyPatch(original.source, JSON.parse(JSON.stringify(patchOf(doc))));
    expect(sameBytes(exported(restored), file)).toBe(true);
    const rows = changeRows(restored);
    expect(rows.map(({ how }) => how)).toEqual(['Rebuilt']);
    expect(sameBytes(exported(rows[0].revert(restored)), bytes)).toBe(true);
  });
});

test.each([
  ['a skirt', 0.45],
  ['a long dress', 0.8],
])('%s keeps the legs inside in a stride and a sit, as the judge sees it', async (_, length) => {
  const bytes = figure('0.x', { skirt: { chains: 6, length } });
  const motions = MOTIONS.filter(({ name }) => /stride|sit/.test(name));
  const { before, after, shiftMm } = await judge(bytes, new Uint8Array(exported(rebuilt(openDocument(bytes)))), {
    motions,
  });
  expect(after.cutCm).toBeLessThan(0.5 * before.cutCm);
  expect(after.baredCm2).toBeLessThan(0.5 * before.baredCm2);
  expect(shiftMm).toBeLessThan(10);
});

describe.each(ON_LEGS)('%s, which the legs carry,', (_, read) => {
  const bytes = read();
  const original = openDocument(bytes);
  const doc = rebuilt(original);
  const file = exported(doc);

  // Skinning is linear, so with straight chains these sums decide where a vertex is in any pose.
  test('swings at the hem, and keeps each vertex’s weight on each bone of the body', async () => {
    const { nodes } = unpackGlb(file).json;
    const carrierOf = (name) => {
      const index = nodes.findIndex((node) => node.name === name);
      return /^Sway/.test(name) ? carrierOf(nodes.find(({ children }) => children?.includes(index)).name) : name;
    };
    const carriers = new Map(nodes.map(({ name = '' }) => [name, PropertyBinding.sanitizeNodeName(carrierOf(name))]));
    const [was, is] = [await verticesOf(bytes), await verticesOf(file)];
    const errors = is.map(({ weights }, i) => {
      const left = new Map(was[i].weights);
      for (const [name, weight] of weights) {
        const carrier = carriers.get(name) ?? name;
        left.set(carrier, (left.get(carrier) ?? 0) - weight);
      }
      return Math.max(...[...left.values()].map(Math.abs));
    });
    expect(errors.filter((error) => error > 0.01)).toEqual([]);
    expect(is.filter(({ weights }) => /Sway/.test(weights)).length).toBeGreaterThan(3);
  });

  test('stays so through an export, another rebuild and a preset', async () => {
    const again = rebuilt(openDocument(file));
    const copy = applyPreset(original, readPreset(Buffer.from(presetText(presetOf(doc))))).doc;
    for (const each of [again, copy]) expect(recipeIn(each)).toMatchObject({ hemOnly: true });
    expect(again.json.nodes).toHaveLength(doc.json.nodes.length);
    expect(await validatorErrors(bytes)).toEqual(expect.arrayContaining(await validatorErrors(file)));
  });
});

test('a long skirt that only the thighs carry gets chains from the hips', () =>
  expect(Object.keys(recipeFor(openDocument(sheath('leftUpperLeg'))).recipe)).not.toContain('hemOnly'));

test('a rebuilt skirt keeps the legs inside in its slackest feel', async () => {
  const bytes = figure('0.x');
  const doc = rebuilt(openDocument(bytes));
  const ids = doc.rig.chains.filter(({ name }) => name.startsWith('Sway')).map(({ id }) => id);
  const motions = MOTIONS.filter(({ name }) => /stride|sit/.test(name));
  const silky = withFeel(doc, ids, { name: 'silky', strength: 1 }, 'univrm');
  const { before, after } = await judge(bytes, new Uint8Array(exported(silky)), { motions });
  expect(after.baredCm2).toBeLessThan(0.5 * before.baredCm2);
});

describe('a preset of a rebuilt skirt', () => {
  const skirtOf = ({ rig }) => rig.chains.filter(({ name }) => name.includes('Skirt'));
  const revised = openDocument(figure('1.0', { height: 1.7, girth: 1.3, skirt: { chains: 10, length: 0.55 } }));

  test.each([
    [
      'as it is saved today',
      () => presetText(presetOf(withValues(rebuilt(openDocument(figure('0.x')), 12), { dragForce: 0.33 }))),
    ],
    ['as version 2 was first saved', () => readFileSync('test/fixtures/preset-v2.json', 'utf8')],
  ])('%s rebuilds a revised avatar of the other version from its recipe, with its values', (_, text) => {
    const preset = readPreset(Buffer.from(text()));
    const { doc } = applyPreset(revised, preset);
    expect(skirtOf(doc).map(({ joints }) => joints[0].settings.values.dragForce)).toEqual(Array(12).fill(0.33));
    expect(doc.json.nodes).toEqual(rebuildSkirt(revised, preset.skirt).json.nodes);
    expect(applyPreset(doc, preset).doc).toBe(doc);
  });
});

test('an autosave of version 2 gives its file the same new bone and weights', async () => {
  const { source } = openDocument(Buffer.from(autosave.file, 'base64'));
  const { place, weights } = (await verticesOf(exported(applyPatch(source, readAutosave(autosave.autosave).patch))))[2];
  expect(Object.fromEntries(weights)).toEqual({ SwaySkirt: expect.closeTo(0.75, 4), Hips: expect.closeTo(0.25, 4) });
  expect(place.distanceTo(new Vector3(0, 0.5, 0))).toBeLessThan(1e-6);
});

describe('what stands in the way is named, and the avatar is left as it is:', () => {
  function changed(change) {
    const { json, chunks } = unpackGlb(figure('1.0'));
    return openDocument(change(json, chunks) ?? packGlb(json, chunks));
  }

  function asGltf(json, [{ data }]) {
    json.buffers[0].uri = `data:application/octet-stream;base64,${Buffer.from(data).toString('base64')}`;
    return Buffer.from(JSON.stringify(json));
  }

  function withRootMoved({ nodes, extensions }) {
    const { joints } = extensions.VRMC_springBone.springs.find(({ name }) => /Skirt/.test(name));
    nodes[joints[0].node].translation[0] += 0.03;
  }

  test.each([
    ['noSkirt', () => openDocument(figure('1.0', { skirt: undefined }))],
    ['gltf', () => changed(asGltf)],
    ['posed', () => changed(withRootMoved)],
  ])('%s', (obstacle, open) => {
    const doc = open();
    expect(recipeFor(doc)).toEqual({ obstacle });
    expect(rebuildSkirt(doc, { chains: 16, front: 0, back: 0, cling: 0, gap: 0.05 })).toBe(doc);
  });

  test('an app with little room gets fewer chains, and with none the skirt stays', () => {
    const crowded = (length) =>
      changed(({ extensions: { VRMC_springBone } }) => {
        VRMC_springBone.colliders.push(
          ...Array.from({ length }, () => ({ node: 0, shape: { sphere: { radius: 0.01 } } })),
        );
      });
    const doc = crowded(440);
    const { recipe } = recipeFor(doc, 32, 'cluster');
    expect(recipe.chains).toBeLessThan(32);
    expect(rebuildSkirt(doc, recipe).rig.colliders.length).toBeLessThanOrEqual(500);
    expect(recipeFor(crowded(495), 16, 'cluster')).toEqual({ obstacle: 'noRoom' });
  });
});
