// Giving bones to mesh that has none. What should swing is known from how each avatar was built, and three.js and the
// Khronos validator read the exported file.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { rigStrands } from '../../src/fit/auto/index.ts';
import { looseStrandsOf } from '../../src/fit/auto/loose-strands.ts';
import { rigPicked, withPick } from '../../src/fit/auto/picked.ts';
import { responseOf } from '../../src/measure/release.ts';
import { applyPreset } from '../../src/presets/apply.ts';
import { presetOf } from '../../src/presets/capture.ts';
import { presetText, readPreset } from '../../src/presets/text.ts';
import { changeRows } from '../../src/state/changes.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { collidersOf } from '../../src/vrm/rig.ts';
import { bodyBones } from '../../src/vrm/skeleton.ts';
import { agreement } from '../judge/swung.ts';
import { corpusFiles } from '../support/corpus.ts';
import { buildFigure } from '../support/figures/index.ts';
import { sameBytes, validatorErrors } from '../support/files.ts';
import { verticesOf } from '../support/skinned.ts';
import { withoutBones } from '../support/strip.ts';
import { line, tubeAvatar } from '../support/tubes.ts';
import { exported } from '../support/tuned-avatars.ts';

const advised = (doc) => looseStrandsOf(doc).filter(({ isAdvised }) => isAdvised);
const rigged = (doc) => rigStrands(doc, { parts: advised(doc) });
const loose = (name, parent, at, to, radius, wide?) => ({ name, parent, at, to, radius, wide, isBoneless: true });

// biome-ignore format: one piece to a line
const SWINGING = [
  loose('cape', 'chest', [0, 1.32, -0.125], [0, 0.7, -0.17], 0.005, 0.2),
  ...[1, -1].map((x) => loose(`twin${x}`, 'head', [0.15 * x, 1.58, 0.02], [0.2 * x, 1.33, 0.06], 0.025)),
  loose('button', 'chest', [0, 0.9, -0.17], [0, 0.88, -0.17], 0.008),
];
// biome-ignore format: one piece to a line
const STILL = [
  loose('hat', 'head', [0, 1.63, 0], [0, 1.67, 0], 0.11),
  ...[1, -1].map((x) => loose(`trousers${x}`, `${x > 0 ? 'left' : 'right'}UpperLeg`, [0.08 * x, 0.85, 0], [0.08 * x, 0.3, 0], 0.07)),
  loose('sword', 'rightHand', [-0.66, 1.27, 0], [-0.66, 1.27, 0.7], 0.01),
  ...[1, -1].map((x) => loose(`tassel${x}`, 'chest', [0.07 * x, 1.25, 0.14], [0.07 * x, 1.05, 0.16], 0.012)),
];
/** Each tube has so many vertices, and those of the body come first. */
const [PER_TUBE, BODY_TUBES] = [32, 12];
const tubeOf = (name) => BODY_TUBES + [...SWINGING, ...STILL].findIndex((each) => each.name === name);
const isNew = ({ weights }) => weights.some(([bone]) => bone.startsWith('Sway'));

describe.each(['1.0', '0.x'])('in %s, with no bones and no names,', (version) => {
  const { bytes } = tubeAvatar(version, [...SWINGING, ...STILL]);
  const bare = openDocument(bytes);
  const doc = rigged(bare);
  const file = exported(doc);
  const click = (tube) => {
    const corners = [8, 9, 16].map((vertex) => PER_TUBE * tube + vertex);
    return [{ node: bare.json.nodes.length - 1, primitive: 0, corners, u: 0.3, v: 0.3 }];
  };
  const options = { mirror: false };

  test('a cape and twin tails get bones, a button rides on the cape, and all else stays still', async () => {
    expect(advised(bare).map(({ kind, shapes }) => [kind, ...shapes.map(({ chains }) => chains > 1)])).toEqual([
      ['twinTail', false, false],
      ['cape', true],
    ]);
    const [was, is] = [await verticesOf(bytes), await verticesOf(file)];
    expect(was.filter(({ place }, i) => place.distanceTo(is[i].place) > 1e-5)).toEqual([]);
    const tubes = new Set(is.flatMap((vertex, i) => (isNew(vertex) ? Math.floor(i / PER_TUBE) : [])));
    expect(tubes).toEqual(new Set(SWINGING.map(({ name }) => tubeOf(name))));
    const button = is.slice(PER_TUBE * tubeOf('button')).slice(0, PER_TUBE);
    expect(new Set(button.map(({ weights }) => String(weights))).size).toBe(1);
  });

  test('the file is sound, and a second run finds nothing', async () => {
    expect(await validatorErrors(file)).toEqual(await validatorErrors(bytes));
    expect(findingsOf(openDocument(file), 'univrm').filter(({ severity }) => severity !== 'note')).toEqual([]);
    expect([advised(doc), advised(openDocument(file))]).toEqual([[], []]);
  });

  test('each strand is one change, and reverting them all gives the original bytes', () => {
    expect(changeRows(doc).filter(({ how }) => how === 'New bones')).toHaveLength(3);
    let now = doc;
    while (changeRows(now).length > 0) now = changeRows(now)[0].revert(now);
    expect(sameBytes(exported(now), bytes)).toBe(true);
  });

  test('a preset gives the same bones to the other version, once', () => {
    const other = openDocument(tubeAvatar(version === '1.0' ? '0.x' : '1.0', [...STILL, ...SWINGING]).bytes);
    const preset = readPreset(Buffer.from(presetText(presetOf(doc))));
    const applied = applyPreset(other, preset).doc;
    const roots = ({ rig }) => rig.chains.map(({ joints }) => rig.skeleton.nodes[joints[0].node].name).sort();
    expect(roots(applied)).toEqual(roots(doc));
    expect(applyPreset(applied, preset).doc).toBe(applied);
    const { notes } = applyPreset(openDocument(tubeAvatar(version, []).bytes), preset);
    expect(notes.map(({ code }) => code)).toContain('preset.noNewBones');
  });

  test('a click picks a piece and takes it away again, and Mirror does its twin', async () => {
    const picked = withPick(bare, { seeds: [] }, click(tubeOf('tassel1')));
    expect(withPick(bare, picked, click(tubeOf('tassel1'))).seeds).toEqual([]);
    const made = rigPicked(bare, { ...picked, bones: 5 }, { ...options, mirror: true });
    expect([made.shape.root[1] > made.shape.tip[1], made.ids.length]).toEqual([true, 2]);
    const tubes = (await verticesOf(exported(made.doc))).flatMap((each, i) =>
      isNew(each) ? Math.floor(i / PER_TUBE) : [],
    );
    expect(new Set(tubes)).toEqual(new Set(['tassel1', 'tassel-1'].map(tubeOf)));
  });

  test('a click on the body, on a piece apart, or on one too small says why', () => {
    expect(withPick(bare, { seeds: [] }, click(tubeOf('trousers1')))).toBe('onBody');
    const picked = withPick(bare, { seeds: [] }, click(tubeOf('tassel1')));
    expect(withPick(bare, picked, click(tubeOf('sword')))).toBe('apart');
    const small = rigPicked(bare, withPick(bare, { seeds: [] }, click(tubeOf('button'))), options);
    expect([small.obstacle, small.doc]).toEqual(['tooSmall', bare]);
  });

  test('doing a strand again does not pile up bones, before or after an export', () => {
    for (const start of [doc, openDocument(file)]) {
      const picked = withPick(start, { seeds: [] }, click(tubeOf('twin1')));
      const bones = start.json.nodes.find(({ name }) => name === 'Sway_Twin_tail1').extras.swayStrand.bones;
      const again = rigPicked(start, { ...picked, bones }, options).doc;
      expect([again.json.nodes.length, again.rig.chains.length]).toEqual([
        start.json.nodes.length,
        start.rig.chains.length,
      ]);
    }
  });

  test('a strand with too few bones gets more, and keeps its colliders and its time to settle', () => {
    const hair = line(
      'hair',
      'head',
      [
        [0, 1.5, -0.14],
        [0, 1.3, -0.15],
        [0, 1.1, -0.16],
      ],
      0.02,
    );
    const few = openDocument(exported(rigged(openDocument(tubeAvatar(version, hair).bytes))));
    const [old] = few.rig.chains;
    const { rig } = rigPicked(few, withPick(few, { seeds: [] }, old.id), options).doc;
    const [chain, ...others] = rig.chains;
    expect([chain.joints.length > old.joints.length, others]).toEqual([true, []]);
    expect(collidersOf(chain.spring).map(({ id }) => id)).toEqual(collidersOf(old.spring).map(({ id }) => id));
    const [was, is] = [responseOf(few.rig, old, 'univrm', 60), responseOf(rig, chain, 'univrm', 60)];
    expect(is.settleSeconds / was.settleSeconds).toBeCloseTo(1, 0);
  });
});

test('a preset of new bones, as version 2 first saved it, still applies', () => {
  const bare = openDocument(tubeAvatar('1.0', SWINGING).bytes);
  const { doc } = applyPreset(bare, readPreset(readFileSync('test/fixtures/preset-v2-strands.json')));
  expect(doc.rig.chains.map(({ joints }) => joints.length)).toEqual([2, 2]);
});

test('each chain of a wide sleeve hangs from the part of the arm above it', () => {
  const pieces = ['Upper', 'Lower'].map((part, i) =>
    loose(part, `left${part}Arm`, [0.28 + 0.2 * i, 1.23, 0], [0.28 + 0.2 * i, 0.95, 0], 0.004, 0.1),
  );
  const bare = openDocument(tubeAvatar('1.0', pieces).bytes);
  const seeds = pieces.map(({ at: [x] }) => [x, 1.1, 0]);
  const { rig } = rigPicked(bare, { seeds, chains: 2 }, {}).doc;
  expect(rig.chains.map(({ joints }) => bodyBones(rig.skeleton)[joints[0].node]).sort()).toEqual([
    'leftLowerArm',
    'leftUpperArm',
  ]);
});

test.each([
  ['a skirt', { skirt: { chains: 6, length: 0.45 } }, true],
  ['a dress that is one mesh with the body', { skirt: { chains: 8, length: 0.8 }, sharedMesh: true }, true],
  ['close clothes', { clothes: true }, false],
])('%s with its bones taken away is told by its shape', (_, build, isSkirt) => {
  const bare = openDocument(withoutBones(buildFigure({ version: '0.x', height: 1.6, hair: 'cards', ...build })));
  expect(advised(bare).some(({ kind }) => kind === 'skirt')).toBe(isSkirt);
});

test.each(corpusFiles().filter(({ name }) => name.startsWith('boneless')))(
  'the skirt of $name is found',
  ({ path }) => {
    expect(advised(openDocument(new Uint8Array(readFileSync(path)))).map(({ kind }) => kind)).toContain('skirt');
  },
);

test.each(corpusFiles('v0-vroid-kimono.vrm'))(
  'on $name the hair and the dress swing again, and no skin',
  async ({ path }) => {
    const original = new Uint8Array(readFileSync(path));
    const bare = withoutBones(original);
    const file = new Uint8Array(exported(rigged(openDocument(bare))));
    expect((await agreement(original, file)).found).toBeGreaterThan(0.7);
    const [was, is] = [await verticesOf(original), await verticesOf(file)];
    expect(was.filter(({ weights }, i) => /Neck|Hand|Eye/.test(weights) && isNew(is[i]))).toEqual([]);
  },
);
