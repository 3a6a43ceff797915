import { Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { findingsOf, repairFinding } from '../../src/checks/findings.ts';
import { setAllValues } from '../../src/rigging/adjust.ts';
import { addColliders, changeShapes, mirrorColliders, moveColliders } from '../../src/rigging/colliders.ts';
import { addEnds, chainsUnder, makeSprings } from '../../src/rigging/make-springs.ts';
import { mirrorEdit } from '../../src/rigging/mirror/follow.ts';
import { mirrorName } from '../../src/rigging/mirror/twins.ts';
import { bendProfile, linesOf, profileOf } from '../../src/rigging/profile.ts';
import { endPlace } from '../../src/rigging/sizing.ts';
import { runtimeFor } from '../../src/sim/runtimes.ts';
import { Simulation } from '../../src/sim/simulation.ts';
import { angleBetween } from '../../src/util/math.ts';
import { concatBytes } from '../../src/vrm/container.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { setShapes } from '../../src/vrm/edits/colliders.ts';
import { deleteItems } from '../../src/vrm/edits/remove.ts';
import { mergeSprings, splitSprings } from '../../src/vrm/edits/reshape-springs.ts';
import { setLimits } from '../../src/vrm/edits/springs.ts';
import { exportDocument } from '../../src/vrm/export.ts';
import { collidersOf, settingsOf } from '../../src/vrm/rig.ts';
import { packGlb, sameBytes, sampleBytes, unpackGlb } from '../support/files.ts';
import { dice, rigFile, vroidRig } from '../support/rigs.ts';
import { loadScene } from '../support/three-vrm.ts';

const runtime = runtimeFor('univrm', '1.0');
const bytesOf = (doc) => concatBytes(exportDocument(doc));
const springData = (doc) => unpackGlb(bytesOf(doc)).json.extensions.VRMC_springBone;
const near = (actual, expected, digits = 5) =>
  expect([...actual]).toEqual([...expected].map((value) => expect.closeTo(value, digits)));

/** Two arms at mirrored places, each with a strand, whose bones all rest turned their own way. */
function lopsided(version, springs = true) {
  const roll = dice(7);
  const nodes = [];
  const worlds = [];
  const grow = (name, parent, place) => {
    const rotation = roll.turn(3);
    const above = worlds[parent] ?? { turn: new Quaternion(), place: new Vector3() };
    const translation = new Vector3(...place).sub(above.place).applyQuaternion(above.turn.clone().invert()).toArray();
    worlds.push({ turn: above.turn.clone().multiply(new Quaternion(...rotation)), place: new Vector3(...place) });
    return nodes.push({ name, parent, translation, rotation }) - 1;
  };
  const hips = grow('hips', -1, [0, 1, 0]);
  const sides = [1, -1].map((x, side) => {
    const arm = grow(`arm${side}`, hips, [0.2 * x, 1.4, 0]);
    const strand = [grow(`a${side}`, arm, [0.3 * x, 1.4, 0.02])];
    for (const drop of [0.1, 0.2, 0.3])
      strand.push(grow(`b${side}`, strand.at(-1), [(0.3 + drop / 3) * x, 1.4 - drop, 0.02]));
    return { arm, strand };
  });
  const sketch = {
    nodes,
    humanBones: { hips, leftUpperArm: sides[0].arm, rightUpperArm: sides[1].arm },
    groups: [[{ node: sides[0].arm, sphere: { offset: [0.03, 0.05, -0.02], radius: 0.04 } }]],
    springs: springs
      ? sides.map(({ strand }) => ({
          nodes: version === '1.0' ? strand : [strand[0]],
          groups: [0],
          stiffness: 1,
          dragForce: 0.4,
        }))
      : [],
  };
  return { doc: openDocument(rigFile(version, sketch)), sides, worlds };
}

/** Where three-vrm puts each collider. */
async function collidersInWorld(doc) {
  const { springs } = await loadScene(bytesOf(doc), { threeVrm: true });
  return springs.colliders.map((collider) => collider.parent.localToWorld(collider.shape.offset.clone()).toArray());
}

describe.each(['1.0', '0.x'] as const)('on rotated rest poses in %s', (version) => {
  it('mirrors a collider to the same place on the other side', async () => {
    const { doc } = lopsided(version);
    const [[x, y, z], twin] = await collidersInWorld(mirrorColliders(doc, doc.rig.colliders, runtime).doc);
    near(twin, [-x, y, z]);
  });

  it('makes a twin follow a moved collider', async () => {
    const { doc: single } = lopsided(version);
    const { doc } = mirrorColliders(single, single.rig.colliders, runtime);
    const [first] = doc.rig.colliders;
    const moved = mirrorEdit(
      doc,
      setShapes(doc, [[first, { ...first.shape, offset: [0.3, -0.2, 0.1], radius: 0.09 }]]),
      runtime,
    );
    const [[x, y, z], twin] = await collidersInWorld(moved);
    near(twin, [-x, y, z]);
    expect(moved.rig.colliders[1].shape.radius).toBeCloseTo(0.09);
  });

  it('mirrors gravity along with the other values', () => {
    const { doc } = lopsided(version);
    const edited = setAllValues(doc, settingsOf([doc.rig.chains[0]]), { stiffness: 3, gravityDir: [0.6, 0, 0.8] });
    const { values } = mirrorEdit(doc, edited, runtime).rig.chains[1].joints[1].settings;
    expect(values).toMatchObject({ stiffness: 3, gravityDir: [-0.6, 0, 0.8] });
  });

  it('moves a collider to another bone without moving it in the world', async () => {
    const { doc, sides } = lopsided(version);
    const moved = moveColliders(doc, doc.rig.colliders, sides[1].arm, runtime);
    expect(moved.rig.colliders[0].node).toBe(sides[1].arm);
    near((await collidersInWorld(moved))[0], (await collidersInWorld(doc))[0]);
  });

  it('makes springs that three-vrm swings, of the chains under a bone', async () => {
    const { doc, sides } = lopsided(version, false);
    const { springs, nodes } = await loadScene(bytesOf(makeSprings(doc, chainsUnder(doc, sides[0].arm)).doc), {
      threeVrm: true,
    });
    const swinging = [...springs.joints].map(({ bone }) => nodes.indexOf(bone));
    expect(swinging).toEqual(sides[0].strand.slice(0, version === '1.0' ? 3 : 4));
  });
});

it('gives mirrored limits mirrored motion', () => {
  const { doc } = lopsided('1.0');
  const limit = { kind: 'hinge', angle: 0.3, rotation: dice(3).turn(1) };
  const limited = mirrorEdit(
    doc,
    setLimits(
      doc,
      doc.rig.chains[0].joints.map((joint) => [joint, limit]),
    ),
    runtime,
  );
  const { solver } = new Simulation(limited.rig, {
    runtime: 'spec',
    rate: 60,
    motion: { duration: 1, loops: true, pose() {} },
  });
  const [[x, y, z], twin] = [solver.tail(2), solver.tail(5)];
  expect(Math.hypot(x - 0.4, y - 1.1, z - 0.02)).toBeGreaterThan(0.01);
  near(twin, [-x, y, z], 2);
});

it('keeps extras, and every bone swinging, when a spring is split; merging gives the joints back', () => {
  const { json } = unpackGlb(lopsided('1.0').doc.source.bytes);
  const [spring] = json.extensions.VRMC_springBone.springs;
  spring.extras = { mine: 1 };
  spring.joints[1].extensions = { OTHER_thing: { a: [1] } };
  const doc = openDocument(packGlb(json));
  const split = splitSprings(doc, [doc.rig.chains[0].joints[1]]).doc;
  const [upper, lower] = springData(split).springs;
  expect([upper.extras, lower.joints[0].extensions]).toEqual([{ mine: 1 }, { OTHER_thing: { a: [1] } }]);
  const heads = ({ rig }) => rig.chains.flatMap(({ joints }) => joints.map(({ node }) => node));
  expect(heads(split)).toEqual(heads(doc));
  expect(sameBytes(bytesOf(mergeSprings(split, split.rig.chains.slice(0, 2)).doc), doc.source.bytes)).toBe(true);
});

it('writes a plane with the fallback sphere, and declares its extension only while it is there', () => {
  const { doc } = lopsided('1.0');
  const plane = changeShapes(doc, doc.rig.colliders, 'plane', runtime).doc;
  expect(springData(plane).colliders[0].shape).toEqual({ sphere: { offset: [0.03, 0.05, -1000.02], radius: 1000 } });
  expect(plane.json.extensionsUsed).toContain('VRMC_springBone_extended_collider');
  expect(changeShapes(plane, plane.rig.colliders, 'sphere', runtime).doc.json.extensionsUsed).toEqual(
    doc.json.extensionsUsed,
  );
});

it('renumbers groups and springs when a collider that fills a group is deleted', () => {
  const doc = openDocument(vroidRig('1.0', 10));
  const named = ({ rig }) => rig.springs.map((spring) => collidersOf(spring).map(({ id }) => id));
  const { id } = doc.rig.colliders[0];
  const after = deleteItems(doc, [id]);
  expect(springData(after).colliderGroups).toHaveLength(11);
  expect(named(after)).toEqual(named(doc).map((ids) => ids.filter((other) => other !== id)));
});

it('moves a knot of the curve to where it is dragged, and leaves the far end alone', () => {
  const doc = openDocument(vroidRig('1.0', 40));
  const knots = ({ rig }) => profileOf(linesOf(rig.chains, 'stiffness', runtime));
  const bent = bendProfile(doc, doc.rig.chains, 'stiffness', 1, 2.5, runtime);
  expect(knots(bent)[1]).toBeCloseTo(2.5, 5);
  expect(bent.rig.chains[0].joints.at(-1).settings.values).toEqual(doc.rig.chains[0].joints.at(-1).settings.values);
});

it('sizes a collider and places an end node from the mesh', async () => {
  const doc = openDocument(sampleBytes());
  const { nodes, humanBones } = doc.rig.skeleton;
  const shin = addColliders(doc, [humanBones.get('leftLowerLeg')], doc.rig.springs, runtime).doc.rig.colliders.at(-1);
  expect(shin.shape.radius).toBeGreaterThan(0.025);
  expect(shin.shape.radius).toBeLessThan(0.06);
  const ear = doc.rig.chains.find(({ name }) => /^Ear/.test(name));
  const [last, tip] = [ear.joints.at(-1).node, nodes[ear.end.node].translation];
  expect(angleBetween(endPlace(doc, last), tip)).toBeLessThan(0.5);
});

it('gives the joint that an end node sets swinging the limit of the joint before', () => {
  const doc = openDocument(sampleBytes());
  const limited = setLimits(doc, [
    [doc.rig.chains[0].joints.at(-1), { kind: 'cone', angle: 0.5, rotation: [0, 0, 0, 1] }],
  ]);
  const [chain] = addEnds(limited, [limited.rig.chains[0]], runtime).rig.chains;
  expect(chain.joints).toHaveLength(doc.rig.chains[0].joints.length + 1);
  expect(chain.joints.at(-1).limit).toMatchObject({ kind: 'cone', angle: 0.5 });
});

it('pairs the sides that names give', () => {
  const names = ['J_Sec_L_Bust1', 'Hair.r.001', 'leftEar', '左髪', 'TwinL2', 'Tail', 'HAIR'];
  expect(names.map(mirrorName)).toEqual(['J_Sec_R_Bust1', 'Hair.l.001', 'rightEar', '右髪', 'TwinR2', 'Tail', 'HAIR']);
});

it.each([
  ['gets an end node', (doc) => addEnds(doc, doc.rig.chains, runtime)],
  [
    'gets the bones below it',
    (doc) =>
      repairFinding(
        doc,
        findingsOf(doc, 'univrm').find(({ key }) => key === 'left-off'),
        'univrm',
      ),
  ],
])('a last joint that %s keeps its own values, and takes those that it lacks from the joint before', (_, extend) => {
  const { json, chunks } = unpackGlb(sampleBytes());
  const { joints } = json.extensions.VRMC_springBone.springs[0];
  joints.splice(-2, 2, { node: joints.at(-2).node, stiffness: 7, hitRadius: 0 });
  const { dragForce } = joints.at(-2);
  const [chain] = extend(openDocument(packGlb(json, chunks))).rig.chains;
  expect(chain.joints[joints.length - 1].settings.values).toMatchObject({ stiffness: 7, hitRadius: 0, dragForce });
});
