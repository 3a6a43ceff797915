import { describe, expect, it } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { changeRows } from '../../src/state/changes.ts';
import { concatBytes } from '../../src/vrm/container.ts';
import { openDocument, withJson } from '../../src/vrm/document.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { applyPatch, patchOf } from '../../src/vrm/patch.ts';
import { allJoints, collidersOf } from '../../src/vrm/rig.ts';
import { sameBytes, sampleBytes, validatorErrors } from '../support/files.ts';
import { randomEdit } from '../support/random-edits.ts';
import { awkwardSketch, dice, rigFile, vroidRig } from '../support/rigs.ts';
import { bodyMotion, loadScene } from '../support/three-vrm.ts';

const SEEDS = Number(process.env.SWAY_EDIT_SEEDS ?? 40);
const bytesOf = (doc) => concatBytes(exportDocument(doc));
const errorsOf = (doc) =>
  findingsOf(doc, 'univrm')
    .filter(({ severity }) => severity === 'error')
    .map(({ key }) => key);

/** The rig with nothing but what the file stores. */
function plain({ skeleton, chains, colliders, groups }) {
  const pointers = (parts) => parts.map(({ pointer }) => pointer);
  return JSON.parse(
    JSON.stringify({
      nodes: skeleton.nodes,
      chains: chains.map((chain) => [
        chain.name,
        chain.spring.center,
        pointers(chain.spring.groups),
        allJoints(chain).map(({ node, settings, limit }) => [node, settings.values, limit]),
      ]),
      colliders: colliders.map(({ node, shape }) => [node, shape]),
      groups: groups.map(({ name, colliders }) => [name, pointers(colliders)]),
    }),
  );
}

function fileFor(version, seed) {
  if (seed % 10 === 0) return sampleBytes(version);
  if (seed % 2 === 0) return vroidRig(version, 14, { seed, center: seed % 4 === 0 });
  const sketch = awkwardSketch(version, seed, [
    'centers',
    'branches',
    'restRotations',
    'evenScale',
    'extendedColliders',
  ]);
  return rigFile(version, seed % 5 === 1 ? { nodes: sketch.nodes, springs: [] } : sketch);
}

async function expectPlaysInThreeVrm(bytes, rig) {
  const loaded = await loadScene(bytes, { threeVrm: true });
  const move = bodyMotion(bytes, loaded);
  for (let frame = 0; frame < 10; frame++) {
    move(frame);
    loaded.springs.update(1 / 60);
    loaded.scene.updateMatrixWorld();
  }
  expect(loaded.nodes.every((node) => node.matrixWorld.elements.every(Number.isFinite))).toBe(true);
  const round = (numbers) =>
    numbers.map((value) => (value + 0).toFixed(9).replace('-0.000000000', '0.000000000')).join();
  const theirs = loaded.springs.colliders.map(({ parent, shape }) =>
    round([loaded.nodes.indexOf(parent), ...shape.offset, shape.radius ?? 0, ...(shape.tail ?? shape.normal ?? [])]),
  );
  const used = new Set(rig.chains.flatMap(({ spring, joints }) => (joints.length > 0 ? collidersOf(spring) : [])));
  const ours = [...used].map(({ node, shape }) =>
    round([node, ...shape.offset, shape.radius ?? 0, ...(shape.tail ?? shape.normal ?? [])]),
  );
  expect(theirs.sort()).toEqual(ours.sort());
}

describe.each(['1.0', '0.x'] as const)('random edits of a %s file', (version) => {
  it.each(Array.from({ length: SEEDS }, (_, seed) => seed))(
    'leave it sound, and can be taken back (seed %i)',
    async (seed) => {
      const original = fileFor(version, seed);
      const opened = openDocument(original);
      const roll = dice(seed);
      const names = [];
      let doc = opened;
      for (let count = 0; count < 14; count++) {
        const [name, next] = randomEdit(doc, roll);
        names.push(name);
        doc = next;
      }
      const story = names.join(', ');
      const bytes = bytesOf(doc);
      const reopened = openDocument(bytes);
      expect(plain(reopened.rig), story).toEqual(plain(doc.rig));
      expect(errorsOf(opened), story).toEqual(expect.arrayContaining(errorsOf(reopened)));
      expect(await validatorErrors(original), story).toEqual(expect.arrayContaining(await validatorErrors(bytes)));
      await expectPlaysInThreeVrm(bytes, doc.rig);
      expect(
        sameBytes(bytesOf(applyPatch(opened.source, JSON.parse(JSON.stringify(patchOf(doc))))), bytes),
        story,
      ).toBe(true);
      expect(sameBytes(bytesOf(withJson(doc, opened.json)), original), story).toBe(true);

      // Reverting the rows of the Changes tab, in any order, also ends at the original bytes.
      for (let left = 200; left > 0 && changeRows(doc).length > 0; left--) doc = roll.pick(changeRows(doc)).revert(doc);
      expect(doc.json, story).toEqual(opened.json);
      expect(sameBytes(bytesOf(doc), original), story).toBe(true);
    },
  );
});
