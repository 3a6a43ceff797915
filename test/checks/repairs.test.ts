import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { itemChanges, revertChanges } from '../../src/changes/index.ts';
import { valueChanges } from '../../src/changes/values.ts';
import { findingsOf, fixAll, repairFinding } from '../../src/checks/findings.ts';
import { bindSprings } from '../../src/sim/bind.ts';
import { distinctRuntimes } from '../../src/sim/runtimes.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { revertValues } from '../../src/vrm/edits/revert-values.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { gapBetween, threeVrm } from '../sim/compare.ts';
import { corpusKinds } from '../support/corpus.ts';
import { awkwardRig } from '../support/rigs.ts';
import { bodyMotion, loadScene } from '../support/three-vrm.ts';
import { faults, scrambled } from './faults.ts';

const FRAMES = 60;
/** Errors outside the spring data, which no safe repair may touch. */
const FOR_THE_AUTHOR =
  /^(licence|humanoid|gltf|constraint\.loop|bare-nan|node-transform|spec-version\.avatar|zero-scale\.inner)/;
/** Where the arithmetic breaks down in apps. */
const NO_MOTION_TO_KEEP = /^(dead-center|zero-scale\.center|too-large)/;
const saved = (doc) => new Uint8Array(Buffer.concat(exportDocument(doc, { repack: true })));
const plain = (json) => JSON.parse(JSON.stringify(json));

function withoutSprings(json) {
  const { extensionsUsed: _, extensionsRequired: __, ...rest } = plain(json);
  for (const node of rest.nodes) if (node?.extensions?.VRMC_node_constraint) delete node.extensions;
  delete rest.extensions.VRMC_springBone;
  delete rest.extensions.VRM?.secondaryAnimation;
  return rest;
}

/** The scene comes from the repaired file, since three.js may not load the other. */
async function playing(springs, scene, runtime) {
  const loaded = await loadScene(scene);
  const move = bodyMotion(scene, loaded);
  const bound = bindSprings(openDocument(springs).rig, loaded.nodes, { runtime });
  return (frame) => {
    move(frame);
    bound.update(1 / 60);
    loaded.scene.updateMatrixWorld();
    return loaded.nodes;
  };
}

async function motionGap(bytes, fixed, runtime) {
  const [before, after] = [await playing(bytes, fixed, runtime), await playing(fixed, fixed, runtime)];
  let widest = 0;
  for (let frame = 0; frame < FRAMES; frame++) {
    const [a, b] = [before(frame), after(frame)];
    const hasSize = (_, node) => a[node].matrixWorld.determinant() !== 0;
    widest = Math.max(widest, gapBetween(a.filter(hasSize), b.filter(hasSize)));
  }
  return widest;
}

async function playsInThreeVrm(bytes) {
  const play = await threeVrm(bytes);
  for (let frame = 0; frame < FRAMES; frame++) play(frame);
  return play(FRAMES).every(({ matrixWorld }) => matrixWorld.elements.every(Number.isFinite));
}

async function expectSoundFix(bytes) {
  const doc = openDocument(bytes);
  const found = findingsOf(doc, 'univrm');
  const keepsMotion = !found.some(({ key }) => NO_MOTION_TO_KEEP.test(key));
  if (found.every(({ severity }) => severity !== 'error')) expect(await playsInThreeVrm(bytes), 'as it was').toBe(true);
  for (const runtime of distinctRuntimes(doc.rig.version)) {
    const fixed = saved(fixAll(doc, runtime));
    const reopened = openDocument(fixed);
    expect(withoutSprings(reopened.json)).toEqual(withoutSprings(doc.json));
    expect(fixAll(reopened, runtime)).toBe(reopened);
    const errors = findingsOf(reopened, runtime).filter(({ severity }) => severity === 'error');
    expect(errors.map(({ key }) => key).filter((key) => !FOR_THE_AUTHOR.test(key))).toEqual([]);
    if (errors.some(({ key }) => /gltf|constraint|bare-nan|node-transform|zero-scale/.test(key))) continue;
    if (keepsMotion) expect(await motionGap(bytes, fixed, runtime), runtime).toBeLessThan(1e-6);
    expect(await playsInThreeVrm(fixed), runtime).toBe(true);
  }
}

function revertAll(doc) {
  const restructured = revertChanges(doc, itemChanges(doc));
  return valueChanges(restructured).reduce((each, { after, key }) => revertValues(each, after, key), restructured);
}

describe('the safe repairs', () => {
  it.each(faults)('leave a $version file with $what moving as before, and fit for three-vrm', ({ bytes }) =>
    expectSoundFix(bytes),
  );

  it.each(['1.0', '0.x'] as const)('keep the motion of awkward %s rigs', async (version) => {
    for (let seed = 0; seed < 6; seed++) await expectSoundFix(awkwardRig(version, seed));
  });

  it.each(Array.from({ length: 30 }, (_, seed) => seed))('mend spring data scrambled with seed %i', async (seed) => {
    const bytes = scrambled(seed);
    await expectSoundFix(bytes);
    const doc = openDocument(bytes);
    expect(plain(revertAll(fixAll(doc, 'univrm')).json)).toEqual(plain(doc.json));
  });

  for (const { name, path } of corpusKinds()) {
    it(`keep the motion of ${name}`, () => expectSoundFix(new Uint8Array(readFileSync(path))));
  }
});

describe('a single repair', () => {
  const repairable = faults.flatMap((fault) => {
    const doc = openDocument(fault.bytes);
    const finding = findingsOf(doc, 'univrm').find(({ key }) => key === fault.key);
    return finding?.repair ? { ...fault, doc, finding } : [];
  });

  it.each(repairable)('clears $what in $version, shows as a change and can be reverted', ({ doc, finding }) => {
    const repaired = repairFinding(doc, finding, 'univrm');
    expect(findingsOf(openDocument(saved(repaired)), 'univrm').map(({ key }) => key)).not.toContain(finding.key);
    for (const edited of [repaired, fixAll(repaired, 'univrm')]) {
      expect(itemChanges(edited).length + valueChanges(edited).length).toBeGreaterThan(0);
      expect(plain(revertAll(edited).json)).toEqual(plain(doc.json));
    }
  });
});
