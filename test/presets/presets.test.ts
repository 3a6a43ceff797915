import { readFileSync } from 'node:fs';
import { toJsonSchema } from '@valibot/to-json-schema';
import { Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { applyPreset } from '../../src/presets/apply.ts';
import { presetOf } from '../../src/presets/capture.ts';
import { PRESET } from '../../src/presets/format.ts';
import { presetText, readPreset } from '../../src/presets/text.ts';
import { addGuards } from '../../src/rigging/guards.ts';
import { addEnds } from '../../src/rigging/make-springs.ts';
import { runtimeFor } from '../../src/sim/runtimes.ts';
import { limitFrame } from '../../src/sim/solver/setup.ts';
import type { Vec3 } from '../../src/util/math.ts';
import {
  compose,
  decompose,
  IDENTITY,
  IDENTITY_QUAT,
  invert,
  multiply,
  normalize,
  rotate,
  transformVector,
} from '../../src/util/math.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { restructure } from '../../src/vrm/edits/restructure.ts';
import { setValues } from '../../src/vrm/edits/set-values.ts';
import { collidersOf, settingsOf } from '../../src/vrm/rig.ts';
import { restWorld } from '../../src/vrm/skeleton.ts';
import { avatarWith } from '../checks/faults.ts';
import { corpusKinds, hasCorpus } from '../support/corpus.ts';
import { sameBytes, sampleBytes } from '../support/files.ts';
import { randomEdit } from '../support/random-edits.ts';
import { awkwardRig, awkwardSketch, dice, rigFile } from '../support/rigs.ts';
import { loadScene } from '../support/three-vrm.ts';
import { tubeAvatar } from '../support/tubes.ts';
import { exported } from '../support/tuned-avatars.ts';

const VERSIONS = ['1.0', '0.x'] as const;
/** 99 and 112 give springs that overlap. */
const SEEDS = [...Array(40).keys(), 99, 112];
const saved = (doc, chains?) => readPreset(Buffer.from(presetText(presetOf(doc, chains))));
const applied = (doc, preset) => applyPreset(doc, preset).doc;
const edited = (doc, seed) => {
  const roll = dice(seed);
  return [...Array(12)].reduce((next) => randomEdit(next, roll)[1], doc);
};
function expectOwnChangesNothing(doc, label) {
  expect(applied(doc, saved(doc)).json, label).toEqual(doc.json);
  expect(sameBytes(exported(applied(doc, saved(doc))), exported(doc)), label).toBe(true);
}
function expectSettles(doc, preset, label) {
  const once = applied(doc, preset);
  for (const again of [once, openDocument(exported(once))])
    expect(applied(again, preset).json, label).toEqual(again.json);
  return once;
}

describe.each(VERSIONS)('in %s', (version) => {
  it("a file's own preset changes nothing, whatever was edited", () => {
    const sample = openDocument(sampleBytes(version));
    expectOwnChangesNothing(sample, 'sample');
    for (const seed of SEEDS) {
      const doc = openDocument(awkwardRig(version, seed));
      expectOwnChangesNothing(doc, `seed ${seed}`);
      expectOwnChangesNothing(edited(doc, seed), `edited seed ${seed}`);
    }
  });

  it.each(VERSIONS)('applying a preset from %s twice equals applying it once', (from) => {
    for (const seed of SEEDS) {
      const preset = saved(edited(openDocument(awkwardRig(from, seed)), seed));
      expectSettles(openDocument(awkwardRig(version, seed)), preset, `seed ${seed}`);
      expectSettles(
        openDocument(rigFile(version, { ...awkwardSketch(from, seed), springs: [], groups: [] })),
        preset,
        `bare seed ${seed}`,
      );
    }
  });
});

it.skipIf(!hasCorpus)(
  "a real avatar's own preset changes nothing, and another's settles at once",
  () => {
    let last = saved(openDocument(sampleBytes()));
    for (const { name, path } of corpusKinds()) {
      const doc = openDocument(readFileSync(path));
      expectOwnChangesNothing(doc, name);
      expectSettles(doc, last, name);
      last = saved(doc);
    }
  },
  300_000,
);

/** Five strands on a head, as one exporter or another would write them. `strands[i]` is the number of the i-th. */
function figure(version, { seed = 0, strands = [1, 2, 3, 4, 5], bones = 3, scale = 1, tuned = false, bare = false }) {
  const roll = dice(seed);
  const flip = ([x, y, z]) => (version === '0.x' ? [-x, y, -z] : [x, y, z]) as Vec3;
  const list = [
    { name: 'Armature', at: [0, 0, 0] },
    { name: `Hips${seed}`, parent: 'Armature', at: [0, 1, 0] },
    { name: `Head${seed}`, parent: `Hips${seed}`, at: [0, 1.5, 0] },
    ...strands.flatMap((strand, i) =>
      Array.from({ length: bones + 1 }, (_, k) => ({
        name: `J_Sec_Hair${k + 1}_0${strand}`,
        parent: k ? `J_Sec_Hair${k}_0${strand}` : `Head${seed}`,
        at: [0.02 * i, 1.6 - (0.3 * k) / bones, -0.1],
      })),
    ),
  ];
  const worlds = new Map(
    list.map(({ name, at }) => [
      name,
      compose({
        translation: flip(at),
        rotation: seed && name !== 'Armature' ? roll.turn(3) : IDENTITY_QUAT,
        scale: [scale, scale, scale],
      }),
    ]),
  );
  const order = list
    .map((node) => ({ node, key: seed && roll.between(0, 1) }))
    .sort((a, b) => a.key - b.key)
    .map(({ node }) => node);
  const at = (name) => order.findIndex((node) => node.name === name);
  const nodes = order.map(({ name, parent }) => ({
    name,
    parent: parent && at(parent),
    ...decompose(multiply(invert(worlds.get(parent) ?? IDENTITY), worlds.get(name))),
  }));
  const lines = strands.map((strand) =>
    Array.from({ length: bones + 1 }, (_, k) => at(`J_Sec_Hair${k + 1}_0${strand}`)),
  );
  const head = at(`Head${seed}`);
  const own = (i) =>
    tuned ? { stiffness: i + 1, gravityDir: flip([0.6, 0, 0.8]), center: at('Armature') } : { stiffness: 9 };
  const springs =
    version === '0.x' && !tuned
      ? [{ nodes: lines.map(([root]) => root), groups: [0], ...own(0) }]
      : lines.map((line, i) => ({ nodes: version === '0.x' ? [line[0]] : line, groups: [0], ...own(i) }));
  const sphere = tuned ? { offset: flip([0.01, 0.05, 0.03]), radius: 0.08 } : { offset: [1, 1, 1] as Vec3, radius: 1 };
  return openDocument(
    rigFile(version, {
      nodes,
      springs: bare ? [] : springs,
      groups: bare ? [] : [[{ node: head, sphere }]],
      humanBones: { hips: at(`Hips${seed}`), head },
    }),
  );
}

it.each(VERSIONS.flatMap((from) => VERSIONS.map((to) => [from, to])))(
  'from %s to %s, three-vrm finds each strand and collider tuned, though order, numbers, length, rest pose and scale differ',
  async (from, to) => {
    const preset = saved(figure(from, { tuned: true }));
    const side = to === '0.x' ? -1 : 1;
    for (const seed of SEEDS.slice(1, 13)) {
      const target = figure(to, {
        seed,
        strands: [3, 1, 5, 2, 4],
        bones: 2 + (seed % 4),
        scale: [1, 0.01, 2][seed % 3],
        bare: seed > 6,
      });
      const doc = expectSettles(target, preset, `seed ${seed}`);
      expect(doc.rig.colliders).toHaveLength(1);
      expect(doc.rig.chains).toHaveLength(5);
      // three-vrm does not mirror a 0.x gravity, so that is read by the specification.
      for (const { values } of settingsOf(doc.rig.chains))
        expect(values.gravityDir).toEqual([0.6 * side, 0, 0.8 * side]);
      const { joints } = (await loadScene(exported(doc), { threeVrm: true })).springs;
      expect(joints.size).toBeGreaterThanOrEqual(10);
      for (const { bone, settings, colliderGroups, center } of joints) {
        expect(settings.stiffness).toBe(1 + Math.round((side * bone.getWorldPosition(new Vector3()).x) / 0.02));
        expect(center.name).toBe('Armature');
        const [collider] = colliderGroups[0].colliders;
        const place = collider.localToWorld(collider.shape.offset.clone());
        expect(place.distanceTo(new Vector3(0.01 * side, 1.55, 0.03 * side))).toBeLessThan(1e-5);
        expect(collider.shape.radius).toBeCloseTo(0.08, 5);
      }
    }
  },
);

it('a curve is stretched to a longer chain, and other springs keep their values and colliders', () => {
  const source = figure('1.0', { tuned: true });
  const preset = saved(source, [source.rig.chains[0]]);
  preset.springs[0].stiffness = [2, 1, 0];
  const target = figure('1.0', { bones: 5 });
  const [first, ...others] = applied(target, preset).rig.chains;
  expect(first.joints.map(({ settings }) => settings.values.stiffness)).toEqual([2, 1.5, 1, 0.5, 0]);
  expect(others).toEqual(target.rig.chains.slice(1));
});

it('guards on a node that undoes a scale, and appended end nodes, reach a fresh export', () => {
  const fresh = figure('1.0', { scale: 0.01 });
  const ended = addEnds(fresh, fresh.rig.chains, runtimeFor('spec', '1.0'));
  const guard = { bone: 'head', center: [0, 1.5, 0.1], radius: 0.05 };
  const fitted = restructure(ended, (draft) => addGuards(draft, ended.rig, [[draft.springs[0], [guard]]]));
  const doc = expectSettles(fresh, saved(openDocument(exported(fitted))), 'fitted');
  expect(doc.rig.skeleton.nodes.map(({ name }) => name)).toEqual(fitted.rig.skeleton.nodes.map(({ name }) => name));
  expect(saved(doc)).toEqual(saved(fitted));
});

const FIXTURE = readFileSync('test/fixtures/preset-v1.json', 'utf8');

describe('a version 1 preset', () => {
  const preset = readPreset(Buffer.from(FIXTURE));

  it('says what 0.x cannot store, and turns a capsule into spheres', () => {
    const { doc, notes } = applyPreset(figure('0.x', {}), preset);
    expect(notes.map(({ code }) => code.slice(7))).toEqual([
      'matched',
      'split',
      'leftColliders',
      'noBones',
      'untouched',
      'curves',
      'limits',
      'capsules',
      'shapes',
    ]);
    const { spring, joints } = doc.rig.chains.find(({ name }) => name === 'J_Sec_Hair1_01');
    expect(joints[0].settings.values.stiffness).toBe(1);
    expect(collidersOf(spring).map(({ shape }) => shape.offset[0])).toEqual([0.05, 0, -0.05]);
  });

  it('keeps a hinge in the same plane on bones with other rest rotations', () => {
    const { rig } = expectSettles(figure('1.0', { seed: 3 }), preset, 'hinge');
    const [{ node, tail, limit }] = rig.chains[0].joints;
    const frame = limitFrame(normalize(rig.skeleton.nodes[tail].translation), limit.rotation);
    expect(transformVector(restWorld(rig.skeleton)[node], rotate(frame, [1, 0, 0]))[0]).toBeCloseTo(1, 5);
    expect(limit.angle).toBeCloseTo(Math.PI / 4);
  });

  it('reads the same with a BOM, in UTF-16 and with CRLF', () => {
    const text = `\ufeff${FIXTURE.replaceAll('\n', '\r\n')}`;
    for (const bytes of [Buffer.from(text), Buffer.from(text, 'utf16le'), Buffer.from(text, 'utf16le').swap16()])
      expect(readPreset(bytes)).toEqual(preset);
  });

  it.each([
    ['"version": 1', '"version": 3', /version 3.*Update Sway/],
    ['"version": 1,', '"version": 1', /^Line 3, column 3 /],
    ['[1.5, 1, 0.5]', '[1.5, "1", 0.5]', /^Line 8: springs\[0\]\.stiffness\[1\] is "1"/],
    ['"stiffness"', '"stifness"', /^Line 8: springs\[0\]\.stifness is not part/],
    ['"name": "Hair",', '', /^Line 4: springs\[0\]\.name is missing/],
    ['"center": "Armature"', '"center": "Root"', /springs\[0\]\.center names "Root"/],
  ])('with %s turned into %s is refused by line or field', (old, wrong, message) => {
    expect(() => readPreset(Buffer.from(FIXTURE.replace(old, wrong)))).toThrow(message);
  });

  it('has a published schema that is the one that Sway checks against', () => {
    expect(JSON.parse(readFileSync('public/preset-v2.schema.json', 'utf8'))).toEqual(toJsonSchema(PRESET));
  });
});

describe.each(VERSIONS)('a strand in %s', (version) => {
  const nodes = ['Head', 'Hair1', 'Hair2', 'Hair3'].map((name, i) => ({
    name,
    parent: i - 1,
    translation: [0, -0.1, 0],
  }));
  const members = version === '1.0' ? [1, 2, 3] : [1];
  const strand = (values) => openDocument(rigFile(version, { nodes, springs: [{ nodes: members, ...values }] }));
  const lacking = strand({ center: undefined });

  it('that lacks values, as its source does, stays as it is', () => expectOwnChangesNothing(lacking, 'lacking'));

  it("gets the values that its source states, even those that are UniVRM's defaults", async () => {
    const { defaults } = runtimeFor('univrm', version);
    const doc = expectSettles(lacking, saved(strand(defaults)), 'stated');
    const { springs } = await loadScene(exported(doc), { threeVrm: true });
    expect(springs.joints.size).toBeGreaterThan(1);
    for (const { settings } of springs.joints)
      expect(settings).toMatchObject({ dragForce: defaults.dragForce, stiffness: defaults.stiffness });
    expect(doc.rig.springs[0].center).toBe(-1);
  });

  it('that states a value which its source lacks gets the one that UniVRM plays', () => {
    const [{ joints }] = applied(strand({ dragForce: 0.9 }), saved(lacking)).rig.chains;
    expect(joints[0].settings.values.dragForce).toBe(version === '1.0' ? 0.5 : 0);
  });

  it('is named in the report if its drag is to be outside 0 to 1', () => {
    const codes = (dragForce) => applyPreset(lacking, saved(strand({ dragForce }))).notes.map(({ code }) => code);
    expect(codes(40)).toEqual(['preset.matched', 'preset.outOfRange']);
    expect(codes(1)).toEqual(['preset.matched']);
  });

  it('that was exported as an eye gets its spring back, but a real eye gets none', () => {
    const humanBones = { head: 0, leftEye: 1 };
    const preset = saved(openDocument(rigFile(version, { nodes, humanBones, springs: [{ nodes: members }] })));
    const bare = (nodes) => openDocument(rigFile(version, { nodes, humanBones, springs: [] }));
    expect(expectSettles(bare(nodes), preset, 'eye').rig.chains.map(({ joints }) => joints[0].node)).toEqual([1]);
    expect(applied(bare(nodes.with(1, { ...nodes[1], name: 'Eye' })), preset).rig.chains).toEqual([]);
  });
});

it('a value that one joint states and the next lacks is carried just so', () => {
  const nodes = [0, 1, 2, 3].map((i) => ({ name: `Bone${i}`, parent: i - 1, translation: [0, -0.1, 0] }));
  const lacking = openDocument(rigFile('1.0', { nodes, springs: [{ nodes: [1, 2, 3] }] }));
  const source = setValues(lacking, [[lacking.rig.chains[0].joints[0].settings, { dragForce: 0.5 }]]);
  expect(applied(lacking, saved(source)).json).toEqual(source.json);
});

describe('the report', () => {
  const codesOf = (from, to) => applyPreset(openDocument(to), saved(openDocument(from))).notes.map(({ code }) => code);

  it('names a center that is cleared, and colliders that are replaced', () => {
    const from = avatarWith('1.0', ({ hair, sphere }) => delete hair.center && Object.assign(sphere, { radius: 0.05 }));
    expect(codesOf(from, avatarWith('1.0'))).toEqual(['preset.matched', 'preset.centerCleared', 'preset.replaced']);
  });

  it('tells of nothing done where nothing matches', () => {
    const { bytes } = tubeAvatar('1.0', []);
    const small = avatarWith('1.0', ({ nodes }) => Object.assign(nodes[0], { scale: [0.5, 0.5, 0.5] }));
    expect(codesOf(small, bytes)).toEqual(['preset.noBones']);
  });
});
