// What the rest of the product does with pivots, end nodes, split groups and removed repeats.
import { describe, expect, it } from 'vitest';
import { itemChanges, revertChanges } from '../../src/changes/index.ts';
import { findingsOf } from '../../src/checks/findings.ts';
import { withoutRepeats } from '../../src/fit/repeats.ts';
import { partsOf } from '../../src/measure/parts.ts';
import { applyPreset } from '../../src/presets/apply.ts';
import { presetOf } from '../../src/presets/capture.ts';
import { presetText, readPreset } from '../../src/presets/text.ts';
import { mirrorEdit } from '../../src/rigging/mirror/follow.ts';
import { twinsOf } from '../../src/rigging/mirror/twins.ts';
import { unscaledNodes } from '../../src/rigging/unscaled-node.ts';
import { Display } from '../../src/sim/display.ts';
import { worldsOf } from '../../src/sim/pose.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { changeRows } from '../../src/state/changes.ts';
import { add, distance, IDENTITY, positionOf } from '../../src/util/math.ts';
import { poseModel } from '../../src/viewport/pose-model.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { newCollider, setShapes } from '../../src/vrm/edits/colliders.ts';
import { itemWith, newItem } from '../../src/vrm/edits/draft.ts';
import { appendNode, insertPivot } from '../../src/vrm/edits/draft-nodes.ts';
import { newGroup, wire } from '../../src/vrm/edits/groups.ts';
import { deleteItems } from '../../src/vrm/edits/remove.ts';
import { canSplitAt, separateChains, shortenSprings } from '../../src/vrm/edits/reshape-springs.ts';
import { restructure } from '../../src/vrm/edits/restructure.ts';
import { setValues } from '../../src/vrm/edits/set-values.ts';
import { appendedEnds, moveEnd, newJoint, replaceRoots } from '../../src/vrm/edits/springs.ts';
import { applyPatch, patchOf } from '../../src/vrm/patch.ts';
import { allJoints, rootOf, settingsOf, springsOf } from '../../src/vrm/rig.ts';
import { restWorld } from '../../src/vrm/skeleton.ts';
import { sameBytes, sampleBytes, validatorErrors } from '../support/files.ts';
import { randomEdit } from '../support/random-edits.ts';
import { dice, rigFile } from '../support/rigs.ts';
import { thighSkirt } from '../support/thigh-skirt.ts';
import { loadScene } from '../support/three-vrm.ts';
import { exported } from '../support/tuned-avatars.ts';

const VERSIONS = ['1.0', '0.x'] as const;

/** Gives chains a pivot and an end node as Fix clipping of release 0.2 did. Its autosaves and presets hold these. */
function withHelpers(doc, pivoted, ended) {
  const { skeleton } = doc.rig;
  return restructure(doc, (draft) => {
    for (const chain of doc.rig.chains.toSorted((a, b) => a.name.localeCompare(b.name))) {
      const spring = itemWith(draft.springs, chain.spring.id);
      if (pivoted.includes(chain)) {
        const facing = draft.version === '1.0' ? 1 : -1;
        const translation = add(skeleton.nodes[rootOf(chain)].translation, [0, 0.12, 0.05 * facing]);
        const pivot = insertPivot(draft, skeleton, rootOf(chain), translation);
        if (draft.version === '0.x') replaceRoots(draft, [chain], () => [pivot]);
        else spring.joints = [newJoint(draft, pivot, chain.joints[0].settings.values), ...spring.joints];
      }
      if (!ended.includes(chain)) continue;
      const last = chain.joints.at(-1).node;
      const node = appendNode(draft, last, { name: `${skeleton.nodes[last].name}_end`, translation: [0, -0.15, 0] });
      if (chain.end) spring.joints = spring.joints.with(-1, newItem(draft, { ...spring.joints.at(-1).json, node }));
    }
  });
}

/** The front panels get a pivot, gravity and one thigh each. They and the side panels get end nodes. */
function fitted(original) {
  const panels = ({ rig }, pattern) => rig.chains.filter(({ name }) => pattern.test(name));
  let doc = withoutRepeats(original, 'univrm');
  doc = separateChains(doc, panels(doc, /Front/));
  doc = setValues(
    doc,
    settingsOf(panels(doc, /Front/)).map((settings) => [settings, { gravityPower: 0.2 }]),
  );
  const [thigh] = doc.rig.colliders;
  doc = setShapes(doc, [
    [thigh, { ...thigh.shape, offset: add(thigh.shape.offset, [0, 0.003, -0.004]), radius: 0.03 }],
  ]);
  doc = withHelpers(doc, panels(doc, /Front/), panels(doc, /Front|Side/));
  const { rig } = doc;
  return restructure(doc, (draft) => {
    const springs = springsOf(panels(doc, /Front/)).map(({ id }) => itemWith(draft.springs, id));
    wire(springs, draft.groups[1], false);
    const { node } = unscaledNodes(draft, rig.skeleton)(rig.skeleton.humanBones.get('rightLowerLeg'));
    const shape = { kind: 'sphere', offset: [0, -0.06, 0.1], radius: 0.08, inside: false };
    newCollider(draft, node, shape, [newGroup(draft, 'Legs', node, springs)]);
  });
}

function simulated({ rig }, frames = 45) {
  const simulation = simulate(rig, { motion: 'walk', rate: 60, runtime: 'univrm' });
  while (simulation.frame < frames) simulation.step();
  return simulation;
}

const played = (...args) => simulated(...args).pose;

/** The largest difference between the world matrices of the first `count` nodes, in a walk. */
function gapBetween(a, b, count) {
  const [own, other] = [a, b].map((doc) => worldsOf(doc.rig.skeleton, played(doc)).slice(0, count).flat());
  return Math.max(...own.map((value, i) => Math.abs(value - other[i])));
}

const namesOf = ({ rig }, nodes) => nodes.map((node) => rig.skeleton.nodes[node].name);
const chainNamed = ({ rig }, name) => rig.chains.find((chain) => chain.name.includes(name));
const leaves = (doc) => changeRows(doc).flatMap((row) => (row.details.length > 0 ? row.details : row));
const wordsOf = (doc) =>
  changeRows(doc).map(({ what, how, before, after }) => [what, how, before, after].filter(Boolean).join(' | '));
const saved = (doc) => readPreset(Buffer.from(presetText(presetOf(doc))));

describe.each(VERSIONS)('a fitted %s skirt', (version) => {
  const original = thighSkirt(version, { listings: 3 });
  const count = original.rig.skeleton.nodes.length;
  const doc = fitted(original);
  const isOriginal = (each) => sameBytes(exported(each), original.source.bytes);

  it('gives a root its place back when its spring is deleted, and renumbers the other appended nodes', () => {
    const next = deleteItems(doc, [chainNamed(doc, 'L_SkirtFront').id]);
    const { nodes, humanBones } = next.rig.skeleton;
    const thigh = humanBones.get('leftUpperLeg');
    expect(nodes[thigh].children).toEqual(original.rig.skeleton.nodes[thigh].children);
    expect(nodes.slice(count).map(({ name, parent }) => `${nodes[parent].name}/${name}`)).toEqual([
      'J_Sec_L_SkirtSide2/J_Sec_L_SkirtSide2_end',
      'R_Thigh/J_Sec_R_SkirtFront1_pivot',
      'J_Sec_R_SkirtFront2/J_Sec_R_SkirtFront2_end',
      'J_Sec_R_SkirtSide2/J_Sec_R_SkirtSide2_end',
      'R_Shin/R_Shin_colliders',
    ]);
    const joints = allJoints(chainNamed(next, 'R_SkirtFront')).map(({ node }) => node);
    expect(namesOf(next, joints).map((name) => name.slice(18))).toEqual(['1_pivot', '1', '2', '2_end']);
    expect(namesOf(next, [next.rig.colliders.at(-1).node])).toEqual(['R_Shin_colliders']);
    const root = chainNamed(original, 'L_SkirtFront').joints[0].node;
    expect(next.json.nodes[root].translation).toEqual(original.json.nodes[root].translation);
    expect(restWorld(next.rig.skeleton).slice(0, count).flat()).toEqual(
      restWorld(original.rig.skeleton).flatMap((world) => world.map((value) => expect.closeTo(value, 9))),
    );
  });

  it('loses a pivot when its chain is shortened from the root, and is never split just below one', () => {
    const chain = chainNamed(doc, 'L_SkirtFront');
    const { doc: next, select } = shortenSprings(doc, [chain], 'root');
    expect(select).toEqual([chain.id]);
    expect(next.rig.skeleton.nodes.filter(({ name }) => name.endsWith('pivot'))).toHaveLength(1);
    expect(canSplitAt(doc.rig, chain, chain.joints[1])).toBe(false);
  });

  it('keeps the names, the chain groups and the twins of its chains', () => {
    const outline = ({ rig }) =>
      partsOf(rig).map(({ key, sides }) => [key, sides.map(({ chains }) => chains.map(({ name }) => name).sort())]);
    expect(outline(doc)).toEqual(outline(withoutRepeats(original, 'univrm')));
    const lopsided = shortenSprings(doc, [chainNamed(doc, 'L_SkirtFront')], 'root').doc;
    for (const each of [doc, lopsided])
      expect(twinsOf(each.rig).get(chainNamed(each, 'L_SkirtFront').id)).toBe(chainNamed(each, 'R_SkirtFront').id);
  });

  it('mirrors the drag of an end node', () => {
    const [left, right] = ['L', 'R'].map((side) => appendedEnds(doc, chainNamed(doc, `${side}_SkirtFront`))[0]);
    const { rig } = mirrorEdit(doc, moveEnd(doc, left, [0.02, -0.1, 0.03]), undefined);
    expect(distance(rig.skeleton.nodes[right].translation, [-0.02, -0.1, 0.03])).toBeLessThan(1e-9);
  });

  it('is drawn on the original nodes as the solver poses it', async () => {
    const [model, simulation] = [await loadScene(original.source.bytes), simulated(doc)];
    const display = new Display();
    display.show(simulation, 1, 0);
    poseModel(model, display);
    const worlds = worldsOf(doc.rig.skeleton, simulation.pose, IDENTITY);
    for (const [node, { matrixWorld }] of model.nodes.entries())
      for (const [i, value] of matrixWorld.elements.entries()) expect(value).toBeCloseTo(worlds[node][i], 6);
    const root = chainNamed(doc, 'L_SkirtFront').joints[1].node;
    const unpivoted = worldsOf(original.rig.skeleton, played(original), IDENTITY);
    expect(distance(positionOf(worlds[root]), positionOf(unpivoted[root]))).toBeGreaterThan(0.005);
  });

  it('lists its changes in plain words', () => {
    const words = wordsOf(doc);
    expect(words).toEqual(
      expect.arrayContaining([
        'Skirt, front | Gravity | 0 | 0.2',
        'Skirt, front left | Pivot added above the root',
        'Skirt, front right | Pivot added above the root',
        'Right shin, sphere | Collider added | radius 80 mm · for Skirt, front',
        'Skirt | End node added',
        'Left thigh, sphere | Collider changed | radius 60 mm → 30 mm · moved 5 mm',
        ...(version === '0.x'
          ? [
              'Skirt, front | Group split | 2 of the 6 springs of Skirt',
              'Skirt | Repeats removed | 18 springs | 6 springs',
              'Skirt, front | Collider groups used | now uses Right shin · no longer uses Right thigh',
            ]
          : []),
      ]),
    );
    expect(words.join()).not.toMatch(/Bones in the spring|Spring (added|deleted)/);
    expect(leaves(doc).find(({ how }) => how === 'End node added').after).toBe('the last bone is 150 mm long');
  });

  it('reverts a pivot, an end node or a value and nothing else', () => {
    const alone = leaves(doc).filter(({ how }) => /Pivot|End node|Gravity|Repeats|groups used/.test(how));
    for (const row of alone) {
      const left = leaves(row.revert(doc)).map(({ key }) => key);
      expect(left.sort(), row.key).toEqual(
        leaves(doc)
          .flatMap(({ key }) => (key === row.key ? [] : key))
          .sort(),
      );
    }
  });

  it('reverts all its structure at once', () => {
    const next = revertChanges(doc, itemChanges(doc));
    expect(isOriginal(changeRows(next).reduce((each, row) => row.revert(each), next))).toBe(true);
  });

  it('survives autosave and further edits, and reverts row by row to the original bytes', () => {
    for (let seed = 0; seed < 60; seed++) {
      const roll = dice(seed);
      let next = doc;
      for (let left = seed % 5; left > 0; left--) next = randomEdit(next, roll)[1];
      const restored = applyPatch(original.source, JSON.parse(JSON.stringify(patchOf(next))));
      expect(sameBytes(exported(restored), exported(next)), `seed ${seed}`).toBe(true);
      expect(openDocument(exported(next)).rig.skeleton, `seed ${seed}`).toEqual(restored.rig.skeleton);
      next = restored;
      for (let left = 100; left > 0 && leaves(next).length > 0; left--) next = roll.pick(leaves(next)).revert(next);
      expect(next.json, `seed ${seed}`).toEqual(original.json);
      expect(isOriginal(next), `seed ${seed}`).toBe(true);
    }
  });

  it('has no finding that the original lacks', () => {
    const keys = (each) => findingsOf(each, 'univrm').map(({ key }) => key);
    expect(keys(original)).toEqual(expect.arrayContaining(keys(openDocument(exported(doc)))));
  });

  it.each([{ listings: 3 }, { bare: true }])('moves the same by way of its preset, on %o', (options) => {
    const preset = saved(openDocument(exported(doc)));
    const { doc: once, notes } = applyPreset(thighSkirt(version, options), preset);
    expect(notes.map(({ code }) => code).join()).not.toMatch(/ends|noBones|untouched|taken/);
    expect(gapBetween(original, doc, count)).toBeGreaterThan(0.05);
    expect(gapBetween(once, doc, count)).toBeLessThan(1e-4);
    for (const again of [once, openDocument(exported(once)), doc]) expect(applyPreset(again, preset).doc).toBe(again);
  });

  it('gives its pivots to the other version, and its end nodes where no bone is in their way', () => {
    const [other, preset] = [thighSkirt(version === '1.0' ? '0.x' : '1.0'), saved(doc)];
    const { doc: once, notes } = applyPreset(other, preset);
    const { joints } = chainNamed(once, 'L_SkirtFront');
    const { nodes } = once.rig.skeleton;
    expect(nodes[joints[0].node].name).toBe('J_Sec_L_SkirtFront1_pivot');
    expect(nodes[joints[2].tail].translation).toEqual([0, version === '1.0' ? -0.15 : -0.07, 0]);
    expect(notes.find(({ code }) => code === 'preset.ends')?.names.length).toBe(version === '1.0' ? undefined : 4);
    expect(applyPreset(once, preset).doc).toBe(once);
  });

  it('on the sample, gives the Khronos validator nothing new', async () => {
    const sample = openDocument(sampleBytes(version));
    const next = withHelpers(sample, sample.rig.chains, sample.rig.chains);
    expect(await validatorErrors(exported(next))).toEqual(await validatorErrors(sample.source.bytes));
    expect(findingsOf(next, 'univrm').map(({ rule }) => rule)).not.toContain('unweighted');
  });
});

it('does not report the made-up tail of a 0.x end node inside a collider', () => {
  const findings = (name) => {
    const nodes = ['Head', 'Hair', name].map((each, i) => ({ name: each, parent: i - 1, translation: [0, -0.1, 0] }));
    const groups = [[{ node: 0, sphere: { offset: [0.01, -0.28, 0], radius: 0.03 } }]];
    const doc = openDocument(rigFile('0.x', { nodes, groups, springs: [{ nodes: [1], groups: [0], hitRadius: 0 }] }));
    return findingsOf(doc, 'univrm').map(({ rule }) => rule);
  };
  expect(findings('Tip')).toContain('starts-inside');
  expect(findings('Hair_end')).not.toContain('starts-inside');
});

it('keeps a chain in its chain group when it leaves the 0.x group that names it', () => {
  const nodes = [{ name: 'Hips' }, ...['A', 'B'].map((name) => ({ name, parent: 0, translation: [0, -0.1, 0] }))];
  const doc = openDocument(rigFile('0.x', { nodes, springs: [{ name: 'Skirt', nodes: [1, 2] }] }));
  const { rig } = separateChains(doc, doc.rig.chains.slice(1));
  expect(partsOf(rig).map(({ kind, chains }) => [kind, chains.length])).toEqual([['skirt', 2]]);
});
