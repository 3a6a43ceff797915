import { readFileSync } from 'node:fs';
import { VRMLoaderPlugin } from '@pixiv/three-vrm';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';
import { describe, expect, it } from 'vitest';
import { findingsOf, repairFinding } from '../../src/checks/findings.ts';
import { CHECKS } from '../../src/checks/index.ts';
import { distinctRuntimes, RUNTIME_NAMES } from '../../src/sim/runtimes.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { getAt } from '../../src/vrm/json.ts';
import { indexOf } from '../../src/vrm/rig.ts';
import { corpusFiles, hasCorpus } from '../support/corpus.ts';
import { packGlb, sampleBytes, unpackGlb } from '../support/files.ts';
import { vroidRig } from '../support/rigs.ts';
import { avatarWith, faults, misfits } from './faults.ts';

const VERSIONS = ['1.0', '0.x'] as const;
const check = (bytes, runtime = 'univrm') => findingsOf(openDocument(bytes), runtime);

function editedSample(version, change) {
  const { json, chunks } = unpackGlb(sampleBytes(version));
  change(json);
  return packGlb(json, chunks);
}

describe('findings', () => {
  it.each(faults)('gives a $version file with $what the $severity $key', ({ bytes, key, severity }) => {
    const doc = openDocument(bytes);
    const parts = Object.values(indexOf(doc.rig));
    for (const runtime of distinctRuntimes(doc.rig.version)) {
      const findings = findingsOf(doc, runtime);
      expect(findings.map((each) => `${each.severity} ${each.key}`)).toContain(`${severity} ${key}`);
      if (severity !== 'error') expect(findings.filter((each) => each.severity === 'error')).toEqual([]);
      for (const { message, repair, pointers, ids } of findings) {
        expect(`${message} ${repair?.label ?? ''}`).not.toMatch(/[{}]|undefined|\(\)/);
        for (const pointer of pointers) expect(getAt(doc.json, pointer), pointer).toBeDefined();
        for (const id of ids)
          expect(
            parts.some((byId) => byId.has(id)),
            id,
          ).toBe(true);
      }
    }
  });

  it.each(faults.filter(({ key }) => /^(gltf|constraint\.(source|loop))/.test(key)))(
    'is right that three-vrm refuses a $version file with $what',
    async ({ bytes }) => {
      const loader = new GLTFLoader().register((parser) => new VRMLoaderPlugin(parser));
      const load = (file) => loader.parseAsync(new Uint8Array(file).buffer, '');
      await load(avatarWith('1.0'));
      await expect(load(bytes)).rejects.toThrow();
    },
  );

  it('finds no loop where a bone follows its parent, which follows another', () => {
    expect(check(avatarWith('1.0', (parts) => parts.follow([3, 2], [2, 12])))).toEqual([]);
  });

  it('measures a collider on a `_colliders` node from the whole of that node’s bone', () => {
    const bytes = avatarWith('1.0', ({ nodes, root, groups }) => {
      const node = nodes.push({ name: 'spine_colliders' }) - 1;
      nodes[2].children.push(node);
      // On the line from the spine to the head, and 0.39 m from the spine's joint, which is 43% of the hips' height.
      const shape = { sphere: { offset: [0, 0.39, 0], radius: 0.01 } };
      groups[0].colliders.push(root.colliders.push({ node, shape }) - 1);
    });
    expect(check(bytes).map(({ key }) => key)).not.toContain('stray-collider.far');
  });

  it('does not say that nothing swings where a 0.x avatar has only 1.0 springs', () => {
    const { VRMC_springBone } = unpackGlb(avatarWith('1.0')).json.extensions;
    const bytes = avatarWith('0.x', ({ json, avatar }) => {
      delete avatar.secondaryAnimation;
      Object.assign(json.extensions, { VRMC_springBone });
    });
    expect(check(bytes).map(({ key }) => key)).toEqual(['two-versions']);
  });

  it('has a file for every check', () => {
    const covered = new Set([
      ...[...faults, ...misfits].map(({ key }) => key),
      'unweighted',
      'unweighted.spare',
      'left-off',
      'unread.file',
      'unread.mesh',
    ]);
    expect(Object.keys(CHECKS).filter((key) => !covered.has(key))).toEqual([]);
  });

  it.each(
    VERSIONS.flatMap((version) => [
      [version, 'Ghost', 'unweighted', 'warning'],
      [version, 'Hair 99', 'unweighted.spare', 'note'],
    ]),
  )('in %s, gives the strand %s, which no vertex is weighted to, the finding %s', (version, name, wanted, severity) => {
    const bytes = editedSample(version, ({ nodes, extensions }) => {
      const node = nodes.push({ name, translation: [0, 1, -1], children: [nodes.length + 1] }) - 1;
      nodes.push({ translation: [0, -0.1, 0] });
      extensions.VRMC_springBone?.springs.push({ name, joints: [{ node }, { node: node + 1 }] });
      extensions.VRM?.secondaryAnimation.boneGroups.push({ bones: [node] });
    });
    expect(check(bytes).find(({ key }) => key === wanted)).toMatchObject({
      severity,
      values: { count: 1, names: name },
    });
  });

  it.each([
    ['nothing odd', () => {}],
    ['a bare last joint', ({ hair }) => hair.joints?.splice(3, 1, { node: 7 })],
    [
      'a beta version',
      (p) => p.isV1 && [p.avatar, p.root].map((each) => Object.assign(each, { specVersion: '1.0-beta' })),
    ],
    ['the hips as the center', ({ springs }) => springs.map((spring) => Object.assign(spring, { center: 1 }))],
    ['the spine as the center of hair', ({ hair }) => Object.assign(hair, { center: 2 })],
    ['a matrix', ({ nodes }) => Object.assign(nodes[0], { matrix: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1] })],
    ['a rotated rest pose', ({ nodes }) => Object.assign(nodes[3], { rotation: [0.6, 0, 0, 0.8] })],
    ['two scene roots', ({ json, nodes }) => json.scenes[0].nodes.push(nodes.push({}) - 1)],
    [
      'odd names',
      ({ nodes }) => ['髪🎀', '<b>', '<b>', undefined].map((name, i) => Object.assign(nodes[4 + i], { name })),
    ],
    [
      'pretty JSON and an extra chunk',
      ({ json }) => ({
        pack: () => packGlb(JSON.stringify(json, null, 2), [{ type: 'XTRA', data: new Uint8Array(4) }]),
      }),
    ],
  ])('finds nothing in an avatar with %s', (_, change) => {
    for (const version of VERSIONS) {
      for (const runtime of RUNTIME_NAMES) expect(check(avatarWith(version, change), runtime)).toEqual([]);
    }
  });

  it('notices the weighted bones that springs leave off, and its repair makes them swing again', () => {
    const doc = openDocument(
      editedSample('1.0', ({ extensions }) =>
        extensions.VRMC_springBone.springs.map(({ joints }) => joints.length > 2 && joints.pop()),
      ),
    );
    const swinging = ({ rig }) => rig.chains.map(({ joints }) => joints.map(({ node }) => node));
    const finding = findingsOf(doc, 'univrm').find(({ key }) => key === 'left-off');
    expect(swinging(repairFinding(doc, finding, 'univrm'))).toEqual(swinging(openDocument(sampleBytes())));
  });

  it('leaves bones alone that follow a spring by constraints', () => {
    const bytes = editedSample('1.0', ({ extensions, nodes, extensionsUsed }) => {
      extensionsUsed.push('VRMC_node_constraint');
      for (const { joints } of extensions.VRMC_springBone.springs.filter((each) => each.joints.length > 2)) {
        joints.pop();
        const constraint = { rotation: { source: joints[0].node } };
        nodes[joints.at(-1).node].extensions = { VRMC_node_constraint: { specVersion: '1.0', constraint } };
      }
    });
    expect(check(bytes).filter(({ severity }) => severity !== 'note')).toEqual([]);
  });

  it.each([
    ['unread.file', (json) => Object.assign(json.buffers[0], { uri: 'mesh.bin' })],
    ['unread.mesh', (json) => Object.assign(json.buffers[0], { uri: 'data:application/octet-stream;base64,AAAA' })],
  ])('gives no all-clear for meshes that it could not read: %s', (key, change) => {
    expect(check(editedSample('1.0', change))).toContainEqual(expect.objectContaining({ key, severity: 'warning' }));
  });

  it('points at the broken value, and selects its joint', () => {
    const doc = openDocument(avatarWith('1.0', ({ springs }) => Object.assign(springs[1].joints[2], { dragForce: 2 })));
    expect(findingsOf(doc, 'univrm')).toMatchObject([
      { pointer: '/extensions/VRMC_springBone/springs/1/joints/2/dragForce', ids: [doc.rig.chains[1].joints[2].id] },
    ]);
  });

  it.each(VERSIONS)('makes one row of a fault that every strand of a %s file has', (version) => {
    const doc = openDocument(vroidRig(version, 200, { center: false }));
    const rows = findingsOf(doc, 'univrm').filter(({ rule }) => rule === 'no-center');
    expect(rows).toMatchObject([{ severity: 'note', repair: { label: 'Center on Root', safe: false } }]);
    expect(rows[0].ids).toEqual(doc.rig.chains.map(({ id }) => id));
  });

  it.each(VERSIONS)('has only a note or two for the %s sample', (version) => {
    for (const runtime of RUNTIME_NAMES) {
      const findings = check(sampleBytes(version), runtime);
      expect(findings.filter(({ severity }) => severity !== 'note')).toEqual([]);
      expect(findings.length).toBeLessThanOrEqual(2);
    }
  });

  it('lists every check in the manual, with its severity', () => {
    const manual = readFileSync(new URL('../../docs/rules.md', import.meta.url), 'utf8');
    const rows = [...manual.matchAll(/^\| `([\w.-]+)` +\| (\w+) /gm)].map(([, key, severity]) => [key, severity]);
    expect(rows.sort()).toEqual(
      Object.entries(CHECKS)
        .map(([key, { severity }]) => [key, severity])
        .sort(),
    );
  });
});

describe.skipIf(!hasCorpus)('findings in real avatars', () => {
  it.each(corpusFiles().filter(({ name }) => name.startsWith('dressed')))(
    'making room ends what can be seen of joints that rest in colliders in $name',
    ({ path }) => {
      const seen = (doc) =>
        findingsOf(doc, 'univrm').filter((f) => f.rule === 'starts-inside' && f.severity !== 'note');
      const doc = openDocument(readFileSync(path));
      expect(seen(seen(doc).reduce((next, finding) => repairFinding(next, finding, 'univrm'), doc))).toEqual([]);
    },
  );

  it('finds no error in the 0.x avatars, which apps open', () => {
    for (const { name, path } of corpusFiles().filter(({ name }) => name.startsWith('v0-'))) {
      expect(
        check(readFileSync(path)).filter(({ severity }) => severity === 'error'),
        name,
      ).toEqual([]);
    }
  });
});
