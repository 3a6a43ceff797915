import { expect, test } from 'vitest';
import { readSurface } from '../../src/mesh/decode.ts';
import { unpack } from '../../src/mesh/unpack.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { folderWith } from '../support/cli.ts';
import { compressed } from '../support/compressed.ts';
import { FIGURES } from '../support/figures/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';
import { Square, UNCOMPRESSED_STORAGE } from '../support/squares.ts';

async function surfaceIn(bytes, resources?) {
  const { source } = openDocument(bytes, resources);
  await unpack(source);
  return readSurface(source);
}

/** Each triangle as text, from its least corner on: a compressor may reorder them, but not turn them over. */
function trianglesOf({ positions, triangles }) {
  const corners = [...triangles].map((vertex) => positions.subarray(3 * vertex, 3 * vertex + 3).join(''));
  return Array.from({ length: corners.length / 3 }, (_, i) => {
    const three = corners.slice(3 * i, 3 * i + 3);
    const first = three.indexOf(three.toSorted()[0]);
    return [...three.slice(first), ...three.slice(0, first)].join(' ');
  }).sort();
}
const SQUARE = ['000 100 110', '000 110 010'];

test.each([
  ...UNCOMPRESSED_STORAGE,
  ['Draco compression', (square) => square.draco()],
  ['meshopt compression', (square) => square.meshopt()],
])('a square with %s is read as its two triangles', async (_, store) => {
  const surface = await surfaceIn((await store(new Square())).glb());
  expect(trianglesOf(surface)).toEqual(SQUARE);
  expect(surface.unread.size).toBe(0);
});

test('a .gltf is read from a data address or from its .bin, and without that is not whole', async () => {
  const { text, bin } = new Square().gltf('mesh.bin');
  const inline = new Square().gltf(`data:application/octet-stream;base64,${bin.toString('base64')}`).text;
  expect(trianglesOf(await surfaceIn(inline))).toEqual(SQUARE);
  expect(trianglesOf(await surfaceIn(text, new Map([['mesh.bin', bin]])))).toEqual(SQUARE);
  expect((await surfaceIn(text)).unread.size).toBe(1);
});

test('a mesh that cannot be read is left out, and the others are kept', async () => {
  const surface = await surfaceIn(new Square().besideBrokenMesh().glb());
  expect(trianglesOf(surface)).toEqual(SQUARE);
  expect(surface.unread.size).toBe(1);
});

test.each(['draco', 'meshopt'])('damaged %s data leaves the surface empty and not whole', async (form) => {
  const { json, chunks } = unpackGlb((await new Square()[form]()).glb());
  const surface = await surfaceIn(packGlb(json, [{ type: 'BIN\0', data: chunks[0].data.fill(7) }]));
  expect([surface.triangles.length, surface.unread.size]).toEqual([0, 1]);
});

test('the built command measures the same clipping in a skinned figure, plain or compressed', async () => {
  const plain = FIGURES[0].build();
  const { sway } = folderWith({
    'plain.vrm': plain,
    'draco.vrm': await compressed(plain, 'KHR_draco_mesh_compression'),
    'meshopt.vrm': await compressed(plain, 'EXT_meshopt_compression'),
  });
  const [expected, ...others] = await Promise.all(
    ['plain', 'draco', 'meshopt'].map(async (name) => {
      const { stdout, stderr } = await sway('measure', `${name}.vrm`, '--motion', 'run', '--json');
      expect(stderr).toBe('');
      return JSON.parse(stdout).springs.map(({ visibleCm }) => visibleCm);
    }),
  );
  expect(Math.max(...expected)).toBeGreaterThan(1);
  for (const cuts of others) expect(cuts).toEqual(expected.map((cut) => expect.closeTo(cut, 0)));
}, 60_000);
