import { describe, expect, it } from 'vitest';
import { partsOf } from '../../src/measure/parts.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { rigFile } from '../support/rigs.ts';

/** Two-node chains, each as its name, the bone that it hangs from, and where it starts. */
function gathered(version, strands) {
  const nodes = [
    { name: 'Hips', translation: [0, 1, 0] },
    { name: 'Head', parent: 0, translation: [0, 0.5, 0] },
  ];
  const springs = strands.map(([name, parent, translation = [0, 0, 0.1]]) => {
    nodes.push({ name, parent, translation }, { parent: nodes.length, translation: [0, -0.1, 0] });
    return { nodes: version === '1.0' ? [nodes.length - 2, nodes.length - 1] : [nodes.length - 2] };
  });
  return partsOf(openDocument(rigFile(version, { nodes, springs, humanBones: { hips: 0, head: 1 } })).rig);
}

const summary = (groups) => groups.map(({ kind, name, chains }) => `${kind ?? name} ${chains.length}`);

describe('grouping chains', () => {
  it.each(['1.0', '0.x'])('makes forty strands one row, split by where they hang (%s)', (version) => {
    const forward = version === '1.0' ? 0.1 : -0.1;
    const places = [
      [0, 0, forward],
      [0.1, 0, 0],
      [-0.1, 0, 0],
      [0, 0, -forward],
      [0.02, 0, -forward],
    ];
    const [hair, ...others] = gathered(
      version,
      Array.from({ length: 40 }, (_, i) => [`J_Sec_Hair1_${i}`, 1, places[i % 5]]),
    );
    expect(others).toEqual([]);
    expect(hair.sides.map(({ side, chains }) => `${side} ${chains.length}`)).toEqual([
      'front 8',
      'sides 16',
      'back 16',
    ]);
  });

  it.each([
    ['J_Sec_L_Bust1', 0.1, 'bust'],
    ['Bustle', 0.1, undefined],
    ['Bust tassel', 0.6, undefined],
  ])('takes %s, %d m long on the chest, for the kind %s', (name, length, kind) => {
    const nodes = [
      { translation: [0, 1, 0] },
      { parent: 0 },
      { name, parent: 1 },
      { parent: 2, translation: [0, 0, length] },
    ];
    const { rig } = openDocument(
      rigFile('1.0', { nodes, springs: [{ nodes: [2, 3] }], humanBones: { hips: 0, chest: 1 } }),
    );
    expect(partsOf(rig)[0].kind).toBe(kind);
  });

  it('knows kinds in English and Japanese, and puts the largest first', () => {
    const strands = [
      ['尻尾', 0],
      ['ponyTail_L_03', 1],
      ['前髪.L', 1],
      ['Tail.001', 1],
      ['J_Sec_L_SkirtFront1_01', 0],
      ['スカート1', 0],
    ];
    expect(summary(gathered('1.0', strands))).toEqual(['hair 3', 'skirt 2', 'tail 1']);
  });

  it('gathers other names by their words, and nameless bones by what they hang from', () => {
    const strands = [
      ['Antenna_L', 1],
      ['Antenna_R', 1],
      ['Antenna_C', 1],
      ['Bone.001', 0],
      ['Bone.014', 0],
      ['Bone.020', 1],
    ];
    expect(summary(gathered('1.0', strands))).toEqual(['Antenna 3', 'Hips 2', 'Head 1']);
  });
});
