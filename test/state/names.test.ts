import { readFileSync } from 'node:fs';
import { afterEach, describe, expect, it } from 'vitest';
import { setLanguage } from '../../src/i18n/index.ts';
import { partsOf, strandsOf } from '../../src/measure/parts.ts';
import {
  centimetres,
  chainName,
  colliderName,
  groupName,
  millimetres,
  partName,
  rawNames,
} from '../../src/state/names/index.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { corpusFiles, hasCorpus } from '../support/corpus.ts';
import { rigFile, vroidRig } from '../support/rigs.ts';

afterEach(() => setLanguage('en'));

/** Strands that hang from the head at these places. The avatar faces +Z, so +X is its left. */
function headWith(strands) {
  const nodes = [
    { name: 'Hips', translation: [0, 1, 0] },
    { name: 'Head', parent: 0, translation: [0, 0.5, 0] },
    ...strands.flatMap(([name, x, z], i) => [
      { name, parent: 1, translation: [x, 0, z] },
      { parent: 2 + 2 * i, translation: [0, -0.1, 0] },
    ]),
  ];
  const springs = strands.map(([name], i) => ({ name, nodes: [2 + 2 * i, 3 + 2 * i] }));
  return openDocument(rigFile('1.0', { nodes, springs, humanBones: { hips: 0, head: 1 } })).rig;
}

it('translates the name of a lone strand that only says its kind', async () => {
  const rig = headWith([['Ribbon', 0, -0.1]]);
  await setLanguage('ja');
  expect(chainName(rig, rig.chains[0])).toBe('リボン');
});

it('names a strand from what it is and where it hangs, and keeps a name that a person wrote', async () => {
  const rig = headWith([
    ['J_Sec_Hair1_01', 0.03, -0.1],
    ['J_Sec_Hair1_02', 0.02, -0.1],
    ['HairJoint-1dbc6c4e-82f8', -0.03, 0.1],
    ['Left braid', 0.1, 0],
  ]);
  const names = () => rig.chains.map((chain) => chainName(rig, chain));
  expect(names()).toEqual(['Hair, back left 1', 'Hair, back left 2', 'Hair, front right', 'Left braid']);
  expect(rawNames(rig, [rig.chains[0].id])).toBe('J_Sec_Hair1_01  /extensions/VRMC_springBone/springs/0');
  await setLanguage('ja');
  expect(names().map((name) => name.startsWith('髪'))).toEqual([true, true, true, false]);
});

it.each(['1.0', '0.x'])('colliders on one bone have names of their own in %s', (version) => {
  const { rig } = openDocument(vroidRig(version, 8));
  const names = rig.colliders.map((collider) => colliderName(rig, collider));
  expect(new Set(names).size).toBe(28);
  expect(names).toEqual(expect.arrayContaining(['Head, sphere', 'Left upper arm, sphere 2']));
});

it('gives lengths three significant digits at most', () => {
  expect([centimetres(1234.56), centimetres(7.25, 0), millimetres(0.007863, 1)]).toEqual(['1230 cm', '7 cm', '7.9 mm']);
});

describe.skipIf(!hasCorpus)('in real avatars', () => {
  const dressed = corpusFiles().filter(({ name }) => name.startsWith('dressed'));

  it.each(dressed)('each strand, collider and group of $name has a name of its own, and none is raw', ({ path }) => {
    const { rig } = openDocument(readFileSync(path));
    for (const names of [
      strandsOf(rig, rig.chains).map(([chain]) => chainName(rig, chain)),
      rig.colliders.map((each) => colliderName(rig, each)),
      rig.groups.map((each) => groupName(rig, each)),
    ]) {
      expect(new Set(names).size).toBe(names.length);
      expect(names.join()).not.toMatch(/J_|_colliders|[0-9a-f]{8}/);
    }
  });

  it.each(dressed.filter(({ name }) => name.includes('shino')))(
    '$name has 15 strands of hair, and sleeves',
    ({ path }) => {
      const { rig } = openDocument(readFileSync(path));
      const parts = partsOf(rig).map((group) => [partName(rig, group), strandsOf(rig, group.chains).length]);
      expect(Object.fromEntries(parts)).toMatchObject({ Hair: 15, Sleeves: 4 });
    },
  );
});
