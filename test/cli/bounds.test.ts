// Small files that claim to be huge, and long jobs. Memory is the peak resident size, which counts buffers too.
import { deflateSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { COMMAND, folderWith } from '../support/cli.ts';
import { packGlb, padded, unpackGlb } from '../support/files.ts';
import { fbxArray, fbxFile, fbxId, fbxText, hairyAvatar, longClip, pngFile, zeros } from '../support/large.ts';
import { runWithPeak } from '../support/peak-memory.ts';

/** Node itself takes about 50. Each input here would take over 600 with no bound. */
const MOST_MEGABYTES = 300;

function run(files, command, ...args) {
  const { path } = folderWith(files);
  const result = runWithPeak(COMMAND, command, ...args.map((each) => (each.includes('.') ? path(each) : each)));
  expect(result.megabytes).toBeLessThan(MOST_MEGABYTES);
  return result;
}

const floats = (...values) => fbxArray('f', values.length, deflateSync(Float32Array.from(values)));
const connect = (from, to) => ['C', [fbxText('OO'), fbxId(from), fbxId(to)]];
const inGeometry = (type, ...records) => {
  const object = (name, id, children) => [name, [fbxId(id), fbxText(name), fbxText(type)], children];
  return fbxFile(
    ['Objects', [], [object('Geometry', 1, records), object('Model', 2, [])]],
    ['Connections', [], [connect(1, 2), connect(2, 0)]],
  );
};
const SIX = ['Points', [floats(0, 0, 0, 1, 1, 1)]] as const;

it.each([
  ['150 million floats', fbxFile(['Vertices', [fbxArray('f', 150e6, zeros(573))]]), 'unpacks to more than'],
  ['many arrays that add up', fbxFile(...Array(200).fill(['A', [fbxArray('f', 2 ** 20, zeros(4))]])), 'unpacks to'],
  ['an array longer than its count', fbxFile(['Vertices', [fbxArray('f', 3, zeros(900))]]), 'damaged'],
  [
    'a curve of endless order',
    inGeometry('NurbsCurve', ['Order', [fbxId(2e9)]], ['Form', [fbxText('Periodic')]], SIX, ['KnotVector', SIX[1]]),
    'FBX model',
  ],
  [
    'one face of two million corners',
    inGeometry('Mesh', ['Vertices', SIX[1]], ['PolygonVertexIndex', [fbxArray('i', 2e6, zeros(7))]]),
    'damaged',
  ],
])('an FBX with %s is refused', (_, bytes, cause) => {
  expect(run({ 'a.fbx': bytes }, 'motion', 'a.fbx', '-o', 'a.vrma')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(cause),
  });
});

/** A figure with one more buffer view. */
function avatarWith(data, change) {
  const { json, chunks } = unpackGlb(hairyAvatar(10));
  const bin = Buffer.concat([chunks[0].data, padded(data, 0)]);
  json.buffers[0].byteLength = bin.length;
  const view = json.bufferViews.push({ buffer: 0, byteOffset: chunks[0].data.length, byteLength: data.length }) - 1;
  change(json, json.meshes[0].primitives[0], view);
  return packGlb(json, [{ type: 'BIN\0', data: bin }]);
}

const textured = (png, count = 1) =>
  avatarWith(png, (json, primitive, bufferView) => {
    json.images = Array(count).fill({ bufferView, mimeType: 'image/png' });
    json.textures = json.images.map((_, source) => ({ source }));
    json.materials = json.images.map((_, index) => ({
      alphaMode: 'MASK',
      pbrMetallicRoughness: { baseColorTexture: { index } },
    }));
    primitive.material = 0;
  });

const measure = (bytes) => run({ 'a.vrm': bytes }, 'measure', 'a.vrm', '--motion', 'nod', '--json');

it.each([
  ['more data than pixels', pngFile(4, ['IDAT', zeros(900)])],
  ['a huge colour profile', pngFile(512, ['iCCP', Buffer.concat([Buffer.from('a\0\0'), zeros(900)])])],
  ['30,000 pixels a side', pngFile(30_000, ['IDAT', zeros(900)])],
])('a texture with %s is named as unread', (_, png) => {
  expect(measure(textured(png))).toMatchObject({ status: 0, stdout: expect.stringContaining('texture of Material 0') });
});

it('transparent textures past the limit in all are refused', () => {
  expect(measure(textured(pngFile(8192, ['IDAT', zeros(256)]), 5))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('smaller textures'),
  });
});

it('a Draco mesh that claims 40 million faces is refused', () => {
  // Version 2.2, Edgebreaker, no flags. Then the counts of vertices, faces, attributes, symbols and splits.
  const [vertices, faces] = ['80dac409', '80b48913'];
  const stream = Buffer.from(`445241434f02020101000000${vertices}${faces}00${faces}00`.padEnd(400, '0'), 'hex');
  const bytes = avatarWith(stream, (_, primitive, bufferView) => {
    primitive.extensions = { KHR_draco_mesh_compression: { bufferView, attributes: { POSITION: 0 } } };
  });
  expect(measure(bytes)).toMatchObject({ status: 2, stderr: expect.stringContaining('claims more data') });
});

it('an accessor of 200 million numbers with no data leaves its mesh unread', () => {
  const bytes = avatarWith(Buffer.alloc(2 ** 20), (json, primitive) => {
    primitive.indices = json.accessors.push({ type: 'SCALAR', componentType: 5121, count: 2e8 }) - 1;
  });
  expect(measure(bytes).stdout).toContain('"measured":false');
});

it('a motion ten times as long is measured in about the same memory', () => {
  const [short, long] = [40, 400].map((seconds) => {
    const files = { 'a.vrm': hairyAvatar(10), 'a.vrma': longClip(seconds) };
    return run(files, 'measure', 'a.vrm', '--motion', 'a.vrma', '--rate', '144');
  });
  expect(long.status).toBe(0);
  expect(long.megabytes).toBeLessThan(short.megabytes + 40);
});
