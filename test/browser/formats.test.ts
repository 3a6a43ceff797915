import { once } from 'node:events';
import { createServer } from 'node:http';
import { beforeAll, beforeEach, expect, onTestFinished, test } from 'vitest';
import { exportFile } from '../support/browser.ts';
import { packGlb, sameBytes } from '../support/files.ts';
import { pngFile } from '../support/large.ts';
import { avatarDrawn, expectExport, openAvatar, page, shareApp } from '../support/page.ts';
import { picture, showPixels } from '../support/pixels.ts';
import { magentaImage, magentaKtx2, Square, UNCOMPRESSED_STORAGE } from '../support/squares.ts';

shareApp({ hasBackground: false });
beforeEach(() => showPixels(page));

const WHITE = [1, 1, 1, 1];
const MAGENTA = [1, 0, 1, 1];
const alerts = () => page.getByRole('alert').allInnerTexts();

/** The share of its bounding box that the magenta fills, and that box's height as a share of the picture's. */
async function magenta() {
  return (await picture(page)).evaluate(({ data, width, height }) => {
    let [count, left, right, top, bottom] = [0, width, 0, height, 0];
    for (let pixel = 0; pixel < width * height; pixel++) {
      if (data[4 * pixel] < 200 || data[4 * pixel + 1] > 40 || data[4 * pixel + 2] < 200) continue;
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      [left, right, top, bottom] = [Math.min(left, x), Math.max(right, x), Math.min(top, y), Math.max(bottom, y)];
      count++;
    }
    return { fills: count / ((right - left) * (bottom - top)), height: (bottom - top) / height };
  });
}

/** One triangle would fill half of its box, and corners read at the wrong scale would fill the picture or none of it. */
async function expectSquare() {
  const isSquare = ({ fills, height }) => fills > 0.8 && height > 0.3 && height < 0.95;
  await expect.poll(magenta).toSatisfy(isSquare);
}

const fetched: string[] = [];
beforeAll(() => void page.on('request', (request) => fetched.push(request.url())));
const decoders = () => fetched.filter((url) => /draco|basis|ktx2|meshopt/i.test(url));

test.each([
  ...UNCOMPRESSED_STORAGE,
  [
    'a WebP texture',
    async (square) => square.textured(await magentaImage(page, 'image/webp'), 'image/webp', WHITE, 'EXT_texture_webp'),
  ],
  ['a broken texture', (square) => square.textured(Buffer.from('\x89PNG and no more'), 'image/png', MAGENTA)],
])('a mesh with %s is shown, and no decoder is loaded', async (_, store) => {
  fetched.length = 0;
  await openAvatar((await store(new Square())).glb());
  await expectSquare();
  expect(await alerts()).toEqual([]);
  expect(decoders()).toEqual([]);
});

test.each([
  ['Draco compression', (square) => square.draco()],
  ['meshopt compression', (square) => square.meshopt()],
  ['a KTX2 texture', (square) => square.textured(magentaKtx2(), 'image/ktx2', WHITE, 'KHR_texture_basisu')],
  [
    'a broken KTX2 texture',
    (square) => square.textured(magentaKtx2().slice(0, 90), 'image/ktx2', MAGENTA, 'KHR_texture_basisu'),
  ],
])('a mesh with %s is shown by the app’s own decoder', async (_, store) => {
  const bytes = (await store(new Square())).glb();
  await openAvatar(bytes);
  await expectSquare();
  expect(await alerts()).toEqual([]);
  await expectExport(bytes);
});

test('a mesh that cannot be read is left out with a warning, and the others are shown', async () => {
  await openAvatar(new Square().besideBrokenMesh().glb());
  await expectSquare();
  expect(await alerts()).toEqual([expect.stringMatching(/1 mesh could not be read/)]);
});

test('a texture that claims a billion pixels is not decoded, and the page says so', async () => {
  await openAvatar(new Square().textured(pngFile(32_000), 'image/png', MAGENTA).glb());
  expect(await alerts()).toEqual([expect.stringMatching(/over 2 GiB/)]);
});

test('a mesh whose skin names a missing joint is shown, with a warning', async () => {
  await openAvatar(new Square().brokenSkin().glb());
  await expectSquare();
  expect(await alerts()).toEqual([expect.stringMatching(/1 mesh stands still/)]);
});

async function drop(files: Record<string, Uint8Array>) {
  const dataTransfer = await page.evaluateHandle(
    (entries) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of entries) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    Object.entries(files).map(([name, bytes]) => [name, [...bytes]] as const),
  );
  await page.getByRole('banner').dispatchEvent('drop', { dataTransfer });
}

test('a .gltf asks for its .bin, is shown once dropped with it, and exports as a .gltf', async () => {
  const { text, bin } = new Square().textured('textures/skin.png', 'image/png', WHITE).gltf('my%20mesh.bin');
  await drop({ 'alone.gltf': text });
  await avatarDrawn('alone.gltf');
  expect(await alerts()).toEqual([expect.stringMatching(/needs my mesh\.bin.*skin\.png/)]);

  await drop({ 'my mesh.bin': bin, 'skin.png': await magentaImage(page, 'image/png'), 'whole.gltf': text });
  await avatarDrawn('whole.gltf');
  await expectSquare();
  expect(await alerts()).toEqual([]);
  const { name, bytes } = await exportFile(page);
  expect(name).toBe('whole-tuned.gltf');
  expect(sameBytes(bytes, text)).toBe(true);
});

test('a .glb is shown once dropped with the .bin that it names', async () => {
  const { text, bin } = new Square().textured('gone.png', 'image/png', MAGENTA).gltf('./data/mesh.bin');
  await drop({ 'mesh.bin': bin, 'apart.glb': packGlb(text) });
  await avatarDrawn('apart.glb');
  await expectSquare();
  expect((await alerts()).join()).not.toContain('mesh.bin');
});

test('an address in a file is never followed, on another server or on the app’s own', async () => {
  let connections = 0;
  const server = createServer((_, response) => response.end()).on('connection', () => connections++);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const elsewhere = `//127.0.0.1:${server.address().port}/`;

  // The server's policy blocks other hosts too, but a static host has none: `withApp` fails on a blocked attempt.
  for (const folder of [`http:${elsewhere}`, elsewhere, page.url(), '../']) {
    const square = new Square().textured(`${folder}bait.png`, 'image/png', MAGENTA);
    square.json.extensions.VRMC_vrm.meta = { thumbnailImage: 0, licenseUrl: `${folder}bait.html` };
    await openAvatar(square.glb());
    await expectSquare();
    await page.getByRole('tab', { name: 'File' }).click();
    await page.getByText(`${folder}bait.html`).waitFor();
    await openAvatar(square.gltf(`${folder}bait.bin`).text);
    expect(await alerts()).toEqual([expect.stringMatching(/needs bait\.bin/)]);
  }
  expect(fetched.filter((url) => url.includes('bait'))).toEqual([]);
  expect(connections).toBe(0);
});
