// After a preset is applied, the target moves as the source did, or the report names the strands that do not.
import { describe, expect, it } from 'vitest';
import { findingsOf } from '../../src/checks/findings.ts';
import { applyPreset } from '../../src/presets/apply.ts';
import { presetOf } from '../../src/presets/capture.ts';
import { worldsOf } from '../../src/sim/pose.ts';
import { simulate } from '../../src/sim/scenario.ts';
import { distance, multiplyScalar, positionOf } from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { collidersOf } from '../../src/vrm/rig.ts';
import { packGlb, sampleBytes, unpackGlb } from '../support/files.ts';
import { dice } from '../support/rigs.ts';
import { exported } from '../support/tuned-avatars.ts';

function sample(version, change = (_parts) => {}) {
  const { json, chunks } = unpackGlb(sampleBytes(version));
  const root = json.extensions.VRMC_springBone ?? json.extensions.VRM.secondaryAnimation;
  change({ nodes: json.nodes, root, springs: root.springs ?? root.boneGroups, isV1: version === '1.0' });
  return openDocument(packGlb(json, chunks));
}

function carry(source, target) {
  const { doc, notes } = applyPreset(target, presetOf(source));
  const reopened = openDocument(exported(doc));
  expect(applyPreset(reopened, presetOf(source)).doc, 'a second apply changes nothing').toBe(reopened);
  return { doc: reopened, notes, named: (code) => notes.find((note) => note.code === `preset.${code}`)?.names ?? [] };
}

function playedPlaces({ rig }) {
  const simulation = simulate(rig, { motion: 'sway', runtime: 'spec', rate: 60 });
  simulation.seek(40);
  return worldsOf(rig.skeleton, simulation.pose).map(positionOf);
}

/** The first nodes of the source's chains that end up more than a millimetre away in the other file. */
function movedOtherwise(source, target, growth = 1) {
  const [wanted, found] = [source, target].map(playedPlaces);
  const isOff = ({ tail }) => tail >= 0 && !(distance(multiplyScalar(wanted[tail], growth), found[tail]) < 0.001);
  return source.rig.chains.filter(({ joints }) => joints.some(isOff)).map(({ joints }) => joints[0].node);
}

const swinging = ({ rig }) => new Set(rig.chains.flatMap(({ joints }) => joints.map(({ node }) => node))).size;

function bake({ nodes }, growth) {
  for (const node of nodes) node.translation &&= multiplyScalar(node.translation, growth);
}

function collidersOnEmpties({ nodes, root, isV1 }, shift = [0, 0, 0]) {
  for (const owner of isV1 ? root.colliders : root.colliderGroups) {
    const empty = nodes.push({ name: `Empty${nodes.length}`, translation: shift }) - 1;
    nodes[owner.node].children = [...(nodes[owner.node].children ?? []), empty];
    owner.node = empty;
  }
}

/** Each takes the file's parts, one of its springs and a set of dice. */
const DAMAGES = {
  '1.0': [
    (_, { joints }) => joints.splice(1),
    (_, { joints }) => joints.length > 1 && joints.pop(),
    (_, { joints }) => joints.length > 1 && joints.shift(),
    (_, { joints }) => joints.length > 2 && joints.splice(1, 1),
    ({ springs }, { joints }) => joints.length > 2 && springs.push({ joints: joints.splice(2) }),
    (_, { joints }, { between }) => joints.map((joint) => Object.assign(joint, { stiffness: between(0, 4) })),
    (_, { joints }) => joints.reverse(),
    ({ springs }, { joints }) => springs.unshift({ joints: joints.map((joint) => ({ ...joint, stiffness: 4 })) }),
    (_, spring) => delete spring.center,
    ({ root }, _, { pick }) => Object.assign(pick(root.colliders), { shape: { sphere: { radius: 0.3 } } }),
  ],
  '0.x': [
    ({ nodes }, { bones }) => bones.splice(0, 1, nodes[bones[0]].children?.[0] ?? bones[0]),
    (_, { bones }) => bones.length > 1 && bones.pop(),
    ({ springs }, spring) => springs.push({ ...spring, bones: [spring.bones[0]], stiffiness: 3 }),
    (_, spring, { between }) => Object.assign(spring, { stiffiness: between(0, 4), center: -1 }),
    ({ root }, _, { pick }) => pick(root.colliderGroups).colliders.pop(),
  ],
  both: [
    ({ springs }, spring) => springs.splice(springs.indexOf(spring), 1),
    (_, spring) => Object.assign(spring, { colliderGroups: [0] }),
    ({ nodes }, spring) => Object.assign(nodes[spring.bones?.[0] ?? spring.joints[0].node], { name: 'Bone' }),
  ],
};

describe.each(['1.0', '0.x'] as const)('in %s', (version) => {
  const intact = sample(version);

  it.each([...Array(Number(process.env.SWAY_DAMAGES ?? 10)).keys()])(
    'a rig damaged with seed %i moves as the source again, but for the strands that the report names',
    (seed) => {
      const roll = dice(seed);
      const growth = roll.pick([1, 1, 0.8, 1.3]);
      const source = seed % 3 ? intact : sample(version, (parts) => collidersOnEmpties(parts, roll.vector(0.01)));
      const lengthened = roll.pick(intact.rig.chains).joints;
      const target = sample(version, (parts) => {
        for (let left = 14; left > 0 && parts.springs.length > 0; left--)
          roll.pick([...DAMAGES[version], ...DAMAGES.both])(parts, roll.pick(parts.springs), roll);
        bake(parts, growth);
        const bone = parts.nodes[lengthened[0].tail];
        if (seed % 2) bone.translation = multiplyScalar(bone.translation, 1.15);
      });
      const { doc, named } = carry(source, target);
      const reported = doc.rig.chains.filter(({ name }) => [...named('otherBones'), ...named('ends')].includes(name));
      const roots = seed % 2 ? [lengthened[0].node] : [];
      expect(movedOtherwise(source, doc, growth)).toEqual(roots);
      expect(reported.map(({ joints }) => joints[0].node)).toEqual(roots);
    },
  );

  it('colliders on empty children arrive on the parent bone', () => {
    const { doc, notes } = carry(sample(version, collidersOnEmpties), intact);
    expect(doc.json).toEqual(intact.json);
    expect(notes.map(({ code }) => code)).toEqual(['preset.matched']);
  });

  it('sizes follow a body baked at 80%, and the report says so', () => {
    const { doc, named } = carry(
      intact,
      sample(version, (parts) => bake(parts, 0.8)),
    );
    const radii = ({ rig }) => collidersOf(rig.springs[0]).map(({ shape }) => shape.radius);
    expect(radii(doc)).toEqual(radii(intact).map((radius) => expect.closeTo(0.8 * radius, 5)));
    expect(named('resized')).toEqual(['80%']);
  });

  it('a source with no colliders takes none out of the file, and the report names those left unused', () => {
    const source = sample(version, ({ springs }) => springs.map((spring) => (spring.colliderGroups = [])));
    const { doc, named } = carry(source, intact);
    expect(doc.rig.colliders).toHaveLength(intact.rig.colliders.length);
    expect(movedOtherwise(source, doc)).toEqual([]);
    expect(named('unwired').length).toBeGreaterThan(0);
  });
});

it.each([
  ['list only their first joint', ({ joints }) => joints.splice(1)],
  ['lack their last joint', ({ joints }) => joints.pop()],
])('every bone swings again in a copy whose springs %s', (_, damage) => {
  const [intact, damaged] = [sample('1.0'), sample('1.0', ({ springs }) => springs.forEach(damage))];
  expect(findingsOf(damaged, 'univrm').some(({ rule }) => /left-off|single-joint/.test(rule))).toBe(true);
  const { doc, named } = carry(intact, damaged);
  expect(swinging(doc)).toBe(swinging(intact));
  expect(movedOtherwise(intact, doc)).toEqual([]);
  expect(named('completed')).toHaveLength(intact.rig.chains.length);
});

it("a 0.x group that starts at a strand's second bone changes the values there", () => {
  const { joints } = sample('1.0').rig.chains.find((chain) => chain.joints.length > 4);
  const source = sample('0.x', ({ springs }) =>
    springs.push({ ...springs[0], bones: [joints[1].node], stiffiness: 3.5 }),
  );
  const chain = carry(source, sample('1.0')).doc.rig.chains.find((each) => each.joints[0].node === joints[0].node);
  expect(chain.joints.map(({ settings }) => settings.values.stiffness === 3.5)).toEqual(joints.map((_, i) => i > 0));
});

it('a spring keeps its own colliders where those of the source cannot be stored', () => {
  const plane = { VRMC_springBone_extended_collider: { specVersion: '1.0', shape: { plane: { normal: [0, 1, 0] } } } };
  const source = sample('1.0', ({ root }) => root.colliders.map((collider) => (collider.extensions = plane)));
  const counts = ({ rig }) =>
    Object.fromEntries(rig.chains.map(({ name, spring }) => [name, collidersOf(spring).length]));
  const { doc, named } = carry(source, sample('0.x'));
  expect(counts(doc)).toEqual(counts(sample('0.x')));
  expect(named('shapes').length).toBeGreaterThan(0);
});

const stiffCopies = (springs) =>
  springs.map((spring) => ({ ...spring, joints: spring.joints.map((joint) => ({ ...joint, stiffness: 4 })) }));

it.each([
  ['in reverse order', ({ springs }) => springs.map(({ joints }) => joints.reverse())],
  ['twice, with the copies first', ({ springs }) => springs.unshift(...stiffCopies(springs))],
])('a copy that lists its joints %s moves as the source again', (_, damage) => {
  expect(movedOtherwise(sample('1.0'), carry(sample('1.0'), sample('1.0', damage)).doc)).toEqual([]);
});

it('of two 1.0 springs on one strand the first is carried, as UniVRM plays it, and the report says so', () => {
  const source = sample('1.0', ({ springs }) => springs.push(...stiffCopies(springs)));
  const { doc, named } = carry(source, sample('1.0'));
  expect(doc.json).toEqual(sample('1.0').json);
  expect(named('drivenTwice')).toHaveLength(doc.rig.chains.length);
});

it('the report says where three-vrm will not read the springs that were tuned', () => {
  const draft = sample('1.0', ({ root }) => Object.assign(root, { specVersion: '0.9' }));
  expect(carry(sample('1.0'), draft).named('unread')).toEqual(['three-vrm']);
});
