// A figure that could not be measured is never 0, and one that can be does not depend on how the file stores it.
import { expect, it } from 'vitest';
import { COMMAND, folderWith } from '../support/cli.ts';
import { FIGURES } from '../support/figures/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';
import { rigFile } from '../support/rigs.ts';

const plain = FIGURES[0].build();

async function measured(files, name) {
  const { stdout, status } = await folderWith(files).sway('measure', name, '--motion', 'run', '--json');
  expect(status).toBe(0);
  return JSON.parse(stdout);
}

const figuresOf = ({ springs }) => springs.map(({ visibleCm, armsCm }) => [visibleCm, armsCm]);

function gltfWith(uri) {
  const { json, chunks } = unpackGlb(plain);
  json.buffers[0].uri = uri;
  return { text: JSON.stringify(json), bin: chunks[0].data };
}

/** `change` also gets a function that gives an accessor's numbers, to change in place. */
function changed(change) {
  const { json, chunks } = unpackGlb(plain);
  const bin = new Uint8Array(chunks[0].data);
  const numbersOf = (index) => {
    const { bufferView, componentType } = json.accessors[index];
    const { byteOffset, byteLength } = json.bufferViews[bufferView];
    const List = componentType === 5126 ? Float32Array : Uint16Array;
    return new List(bin.buffer, byteOffset, byteLength / List.BYTES_PER_ELEMENT);
  };
  change(json, numbersOf);
  return packGlb(json, [{ type: 'BIN\0', data: bin }]);
}

const skinned = (json) => json.meshes.flatMap(({ primitives }) => primitives.map(({ attributes }) => attributes));

it('marks clipping as not measured where the .bin is missing, and names it', async () => {
  const files = { 'a.gltf': gltfWith('mesh.bin').text };
  const report = await measured(files, 'a.gltf');
  expect(report).toMatchObject({ measured: false, notMeasured: expect.stringContaining('mesh.bin') });
  expect(new Set(figuresOf(report).flat())).toEqual(new Set([null]));
  const { stdout } = await folderWith(files).sway('measure', 'a.gltf', '--motion', 'run');
  expect(stdout).toMatch(/unknown +unknown[\s\S]*missing: mesh\.bin/);
  expect(stdout).not.toMatch(/0\.0 (mm|cm)/);
});

it('gives the same figures however the buffer is named, the weights are stored or the skirt is called', async () => {
  const expected = await measured({ 'a.vrm': plain }, 'a.vrm');
  expect(expected.measured).toBe(true);
  expect(Math.max(...figuresOf(expected).flat())).toBeGreaterThan(1);

  for (const uri of ['./data/my%20mesh.bin', 'data\\my mesh.bin', 'other/../data//my mesh.bin']) {
    const { text, bin } = gltfWith(uri);
    expect(await measured({ 'a.gltf': text, 'data/my mesh.bin': bin }, 'a.gltf'), uri).toEqual(expected);
  }
  const secondSet = changed((json) => {
    for (const attributes of skinned(json)) {
      const { JOINTS_0, WEIGHTS_0 } = attributes;
      const zeros = json.accessors.push({ ...json.accessors[WEIGHTS_0], bufferView: undefined }) - 1;
      Object.assign(attributes, { JOINTS_1: JOINTS_0, WEIGHTS_1: WEIGHTS_0, WEIGHTS_0: zeros });
    }
  });
  expect(await measured({ 'a.vrm': secondSet }, 'a.vrm')).toEqual(expected);
  for (const name of ['Bustle', 'Bust']) {
    const renamed = changed((json) => {
      for (const part of [...json.nodes, ...json.extensions.VRMC_springBone.springs])
        part.name &&= part.name.replace('Skirt', name);
    });
    expect(figuresOf(await measured({ 'a.vrm': renamed }, 'a.vrm')), name).toEqual(figuresOf(expected));
  }
});

it.each([0.4, 0.15])('measures cloth that springs move by only %d', async (share) => {
  const faint = changed((json, numbersOf) => {
    const nodes = new Set(
      json.extensions.VRMC_springBone.springs.flatMap(({ joints }) => joints.map(({ node }) => node)),
    );
    const [{ joints: bones }] = json.skins;
    const hips = bones.indexOf(json.extensions.VRMC_vrm.humanoid.humanBones.hips.node);
    for (const { JOINTS_0, WEIGHTS_0 } of skinned(json)) {
      const [joints, weights] = [JOINTS_0, WEIGHTS_0].map(numbersOf);
      for (let at = 0; at < joints.length; at += 4) {
        const own = [at, at + 1, at + 2].filter((i) => nodes.has(bones[joints[i]]) && weights[i] > 0);
        joints[at + 3] = own.length > 0 ? hips : joints[at + 3];
        for (const i of own)
          [weights[at + 3], weights[i]] = [weights[at + 3] + (1 - share) * weights[i], share * weights[i]];
      }
    }
  });
  const skirt = (await measured({ 'a.vrm': faint }, 'a.vrm')).springs.filter(({ name }) => name.includes('Skirt'));
  expect(Math.max(...skirt.map(({ visibleCm }) => visibleCm))).toBeGreaterThan(0.1);
});

it('says which bones the motions could not move', async () => {
  const legless = changed((json) => delete json.extensions.VRMC_vrm.humanoid.humanBones.leftUpperLeg);
  const { stdout, stderr } = await folderWith({ 'a.vrm': legless }).sway(
    'measure',
    'a.vrm',
    '--motion',
    'run',
    '--json',
  );
  expect(JSON.parse(stdout).unmovedBones).toEqual(['leftUpperLeg']);
  expect(stderr).toMatch(/lacks leftUpperLeg.*not measured/);
});

it('shows its progress on a terminal, and clears it', async () => {
  const { node } = folderWith({ 'a.vrm': plain, 'terminal.cjs': 'process.stderr.isTTY = true;' });
  const { stderr } = await node('--require', './terminal.cjs', COMMAND, 'measure', 'a.vrm', '--motion', 'run');
  const shares = [...stderr.matchAll(/Measuring… (\d+)%/g)].map(([, share]) => Number(share));
  expect([shares[0], shares.at(-1) > 80, stderr.endsWith('\r\x1b[K')]).toEqual([0, true, true]);
});

const bone = rigFile('1.0', {
  nodes: [{ translation: [0, 1, 0] }, { parent: 0 }, { parent: 1, translation: [0, -0.1, 0] }],
  springs: [{ name: '髪', nodes: [1, 2], stiffness: 1, dragForce: 0.1 }],
});

it.each([
  ['30', 0.47],
  ['144', 0.27],
])('gives the settle time of a 10 cm bone at %s Hz', async (rate, seconds) => {
  const { stdout } = await folderWith({ 'in.vrm': bone }).sway('measure', 'in.vrm', '--rate', rate, '--json');
  expect(JSON.parse(stdout).springs).toMatchObject([
    { name: '髪', settleSeconds: expect.closeTo(seconds, 2), visibleCm: 0 },
  ]);
});

it('finds a skirt in the legs when the figure sits, and not when it rests', async () => {
  const { sway } = folderWith({ 'in.vrm': plain });
  const skirtIn = async (motion) => {
    const { springs } = JSON.parse((await sway('measure', 'in.vrm', '--motion', motion, '--json')).stdout);
    const skirt = springs.filter(({ name }) => name.includes('Skirt'));
    return skirt.reduce((sum, { visibleCm }) => sum + visibleCm, 0);
  };
  const [seated, resting] = [await skirtIn('sit'), await skirtIn('rest')];
  // With no colliders, both thighs go right through the skirt.
  expect(seated).toBeGreaterThan(20);
  expect(resting).toBe(0);
  expect((await sway('measure', 'in.vrm', '--motion', 'sit')).stdout).toMatch(
    /cm +\S*Skirt.*into \w+UpperLeg, sit frame \d+/,
  );
});

it.each([
  ['dance', 'There is no motion "dance"'],
  ['in.vrm', 'Cannot play in.vrm'],
])('refuses the motion %s', async (motion, words) => {
  const result = await folderWith({ 'in.vrm': bone }).sway('measure', 'in.vrm', '--motion', motion);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(words) });
});
