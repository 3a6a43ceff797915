import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { corpusFiles, corpusKinds, hasCorpus } from '../support/corpus.ts';
import { sampleBytes } from '../support/files.ts';
import { awkwardRig, awkwardSketch, dice, rigFile, vroidRig } from '../support/rigs.ts';
import { compare, FRAMES } from './compare.ts';

// three-vrm warns of every circular rig.
beforeAll(() => vi.spyOn(console, 'warn').mockImplementation(() => {}));

const VERSIONS = ['1.0', '0.x'];
const seeds = (count) => [...Array(count).keys()];
const holds = async (bytes, runtime) => expect((await compare(bytes, runtime)).frame).toBe(FRAMES);

describe.each(['three-vrm', 'spec'])('%s stays within 0.1 mm of three-vrm (lengths frozen for spec)', (runtime) => {
  test.each(VERSIONS)('on the %s sample', (version) => holds(sampleBytes(version), runtime));
  test.each(VERSIONS)('on a VRoid-like %s rig', (version) => holds(vroidRig(version, 40, { center: false }), runtime));

  test.skipIf(!hasCorpus)('on the corpus', async () => {
    for (const { name, path } of [...corpusKinds(), ...corpusFiles('.gltf')]) {
      const bytes = readFileSync(path);
      const unversioned = openDocument(bytes).rig.colliders.filter((c) => c.extended && !c.extended.specVersion);
      // three-vrm plays such a collider's base shape, which the spec does not, and throws if there is none.
      if (unversioned.some(({ extended }) => runtime === 'spec' || !extended.fallback)) continue;
      expect((await compare(bytes, runtime)).frame, name).toBe(FRAMES);
    }
  });
});

describe.each(VERSIONS)('generated %s rigs', (version) => {
  test('three-vrm holds on awkward rigs, or parts no sooner than three-vrm from itself after a 1e-9 nudge', async () => {
    let steady = 0;
    for (const seed of seeds(16)) {
      const { frame, chaoticFrom } = await compare(awkwardRig(version, seed), 'three-vrm');
      expect(frame, `seed ${seed}`).toBeGreaterThanOrEqual(chaoticFrom);
      if (frame === FRAMES) steady++;
    }
    expect(steady).toBeGreaterThanOrEqual(12);
  });

  test.each(seeds(6))('spec holds on rig %i, where lengths are the only difference', async (seed) => {
    const quirks = [
      'centers',
      'branches',
      'restRotations',
      'evenScale',
      'mirrors',
      'extendedColliders',
      'severalRoots',
    ];
    const sketch = awkwardSketch(version, seed, version === '1.0' ? [...quirks, 'ridingColliders'] : quirks);
    // three-vrm mirrors the z of a 0.x gravity direction.
    for (const spring of sketch.springs) spring.gravityDir[2] = 0;
    await holds(rigFile(version, sketch), 'spec');
  });
});

test('culling misses nothing in a long, shuffled list of colliders with repeats', async () => {
  const { vector, between, below } = dice(3);
  const sketch = awkwardSketch('1.0', 3, []);
  const shape = () => ({ offset: vector(0.4), radius: between(0.005, 0.05) });
  sketch.groups = seeds(90).map((i) => [
    i % 9 === 0 ? { node: below(6), capsule: { ...shape(), tail: vector(2) } } : { node: below(6), sphere: shape() },
  ]);
  for (const spring of sketch.springs) spring.groups = seeds(100).map(() => below(90));
  await holds(rigFile('1.0', sketch), 'three-vrm');
});
