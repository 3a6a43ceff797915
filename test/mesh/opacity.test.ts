// A square whose u is its x, under a texture whose left half is clear.
import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { unreadIn } from '../../src/measure/clipping/anatomy.ts';
import { opacityOf } from '../../src/mesh/opacity.ts';
import { unpack } from '../../src/mesh/unpack.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { pngFile } from '../support/large.ts';
import { magentaKtx2, Square } from '../support/squares.ts';

const PNG = encode({ width: 2, height: 1, data: Uint8Array.of(9, 9, 9, 0, 9, 9, 9, 255) });
const WEBP = Buffer.from('UklGRiAAAABXRUJQVlA4TBMAAAAvAQAAEA8wCZMwCfMf8KhARP8DAA==', 'base64');
const uriOf = (bytes) => `data:;base64,${Buffer.from(bytes).toString('base64')}`;

/** Grey at one pixel, which is the colour that is clear. */
function keyedPng() {
  const bytes = pngFile(1, ['tRNS', Buffer.of(0, 9)], ['IDAT', Buffer.from('789c63e00400000b000a', 'hex')]);
  bytes[25] = 0;
  return bytes;
}

async function sourceWith(change, square = new Square()) {
  const { json } = square;
  const [material] = json.materials;
  Object.assign(json, { images: [{ uri: uriOf(PNG) }], textures: [{ source: 0, sampler: 0 }], samplers: [{}] });
  Object.assign(material, {
    name: 'Coat',
    alphaMode: 'MASK',
    pbrMetallicRoughness: { baseColorTexture: { index: 0 } },
  });
  change({ json, material, square, info: material.pbrMetallicRoughness.baseColorTexture });
  const { source } = openDocument(square.glb());
  await unpack(source);
  return source;
}

const shifted = ({ info }) => Object.assign(info, { extensions: { KHR_texture_transform: { offset: [1, 0] } } });
function inUnity({ json, material }, properties) {
  material.alphaMode = 'OPAQUE';
  json.extensions = { VRM: { materialProperties: [{ textureProperties: { _MainTex: 0 }, ...properties }] } };
}
const fading = ({ json, square }) => {
  json.textures = [];
  square.colours([0, 1, 1, 0]);
};

// biome-ignore format: one case a line
test.each([
  ['a PNG', [false, true], () => {}],
  ['a WebP', [false, true], ({ json }) => Object.assign(json, { images: [{ uri: uriOf(WEBP) }], textures: [{ extensions: { EXT_texture_webp: { source: 0 } } }] })],
  ['a WebP over a clear fallback', [false, true], ({ json }) => Object.assign(json, { images: [{ uri: uriOf(WEBP) }, { uri: uriOf(keyedPng()) }], textures: [{ source: 1, extensions: { EXT_texture_webp: { source: 0 } } }] })],
  ['a PNG with one clear colour', [false, false], ({ json }) => (json.images[0].uri = uriOf(keyedPng()))],
  ['a repeating sampler', [false, true], shifted],
  ['a mirrored sampler', [true, false], (parts) => shifted(parts) && Object.assign(parts.json.samplers[0], { wrapS: 33648 })],
  ['a clamped sampler', [true, true], (parts) => shifted(parts) && Object.assign(parts.json.samplers[0], { wrapS: 33071 })],
  ['vertex colours', [false, true], fading],
  ['vertex colours under MToon', [true, true], (parts) => fading(parts) ?? Object.assign(parts.material, { extensions: { VRMC_materials_mtoon: {} } })],
  ['a 0.x MToon cut-out', [false, true], (parts) => inUnity(parts, { shader: 'VRM/MToon', keywordMap: { _ALPHATEST_ON: true } })],
  ['a 0.x unlit cut-out, shifted by half', [true, false], (parts) => inUnity(parts, { shader: 'VRM/UnlitCutout', vectorProperties: { _MainTex: [0.5, 0, 1, 1] } })],
  ['an opaque 0.x MToon over a glTF cut-out', [true, true], (parts) => inUnity(parts, { shader: 'VRM/MToon' }) ?? Object.assign(parts.material, { alphaMode: 'MASK' })],
  ['a primitive with no positions beside it', [false, true], ({ json }) => json.meshes[0].primitives.push({ attributes: {} })],
])('with %s, the left and right are drawn: %j', async (_, wanted, change) => {
  const source = await sourceWith(change);
  expect([0.25, 0.75].map((x) => opacityOf(source).isDrawn(0, x - 0.1, 0.1))).toEqual(wanted);
  expect(unreadIn(source)).toEqual([]);
});

test('what Draco does not hold is read as usual', async () => {
  const source = await sourceWith(({ square }) => square.colours([0, 0, 0, 0]), await new Square().draco());
  expect([opacityOf(source).isAnyDrawn(0), unreadIn(source)]).toEqual([false, []]);
});

test.each([
  ['KTX2', { uri: uriOf(magentaKtx2()) }],
  ['missing', { uri: 'coat.png' }],
  ['cut off', { uri: uriOf(PNG.subarray(0, 50)) }],
])('a cut-out texture that is %s is named, and not guessed', async (_, image) =>
  expect(unreadIn(await sourceWith(({ json }) => (json.images = [image])))).toEqual(['Coat']),
);
