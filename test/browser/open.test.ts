import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exportFile, openFile } from '../support/browser.ts';
import { corpusFiles, hasCorpus } from '../support/corpus.ts';
import { sameBytes, sampleBytes, unpackGlb } from '../support/files.ts';
import {
  avatarDrawn,
  button,
  expectExport,
  exportedBytes,
  openAvatar,
  openPaused,
  page,
  row,
  selectionTitle,
  setPlaying,
  shareApp,
  shown,
  typeValue,
} from '../support/page.ts';
import { changedPixels, hidePixels, picture, showPixels } from '../support/pixels.ts';
import { HAIR_AND_TAIL, HAIR_AND_TAIL_0 } from '../support/small-avatars.ts';

shareApp({ hasBackground: false });

test('the sample opens from the first screen, with its largest group selected', async () => {
  await button('Try the sample').click();
  await avatarDrawn('sample.vrm');
  await setPlaying(false);
  expect(await row('Hair').getAttribute('aria-selected')).toBe('true');
  expect(await selectionTitle()).toMatch(/^Hair/);
  await expectExport(sampleBytes());
});

test('a file dropped on the page opens, and exports under its name byte for byte', async () => {
  const dataTransfer = await page.evaluateHandle(
    (bytes) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], 'しっぽ 2.vrm'));
      return transfer;
    },
    [...HAIR_AND_TAIL_0],
  );
  for (const type of ['dragenter', 'dragover', 'drop']) {
    await page.getByRole('banner').dispatchEvent(type, { dataTransfer });
  }
  await avatarDrawn('しっぽ 2.vrm');
  const { name, bytes } = await exportFile(page);
  expect(name).toBe('しっぽ 2-tuned.vrm');
  expect(sameBytes(bytes, HAIR_AND_TAIL_0)).toBe(true);
});

test('a file picked through the File menu opens', async () => {
  await button('File').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: /^Open…/ }).click(),
  ]);
  await chooser.setFiles({ name: 'picked.vrm', mimeType: 'model/gltf-binary', buffer: Buffer.from(HAIR_AND_TAIL) });
  await avatarDrawn('picked.vrm');
  await expectExport(HAIR_AND_TAIL);
});

test.each([
  ['notes.vrm', /not a VRM/, Buffer.from('These are notes, and no avatar at all.')],
  ['half.vrm', /cut off/, HAIR_AND_TAIL.subarray(0, 200)],
])('%s gets a message, and the open avatar keeps its edits and their undo', async (bad, reason, bytes) => {
  const name = await openPaused(HAIR_AND_TAIL);
  await typeValue('Stiffness', 2);
  const edited = await exportedBytes();
  await openFile(page, bad, bytes);
  expect(await page.getByRole('alert').filter({ hasText: bad }).innerText()).toMatch(reason);
  await avatarDrawn(name);
  expect(await shown('Stiffness')).toBe(2);
  await expectExport(edited);
  await button('Undo').click();
  await expectExport(HAIR_AND_TAIL);
});

/** The drag of every 0.x bone group that has bones, and of every 1.0 joint that swings. */
function drags(bytes) {
  const { VRM, VRMC_springBone } = unpackGlb(bytes).json.extensions;
  const groups = VRM?.secondaryAnimation?.boneGroups?.filter(({ bones }) => bones?.length) ?? [];
  const joints = VRMC_springBone?.springs?.flatMap((spring) => spring.joints.slice(0, -1)) ?? [];
  return [...groups, ...joints].map(({ dragForce }) => dragForce);
}

describe.skipIf(!hasCorpus)('real avatars', () => {
  // One of each maker and version. The export of every real file is tested without a browser.
  const kinds = corpusFiles().filter(({ name }) => /v1-vroid|mikoko|moth|godette|test-plane|minimal/.test(name));
  test.each(kinds)('$name is drawn, moves, and exports with only what was tuned', async ({ path }) => {
    await showPixels(page);
    const original = readFileSync(path);
    await openAvatar(original);
    const first = await picture(page);
    await expect.poll(async () => changedPixels(first, await picture(page))).toBeGreaterThan(50);
    await hidePixels(page);
    await setPlaying(false);
    expect(await page.getByRole('alert').allInnerTexts()).toEqual([]);
    await expectExport(original);
    if (drags(original).length === 0) return;

    await row('All springs').click();
    await typeValue('Drag', 0.31);
    await expect.poll(() => shown('Drag')).toBeCloseTo(0.31, 1);
    const tuned = await exportedBytes();
    expect(drags(tuned)).not.toEqual(drags(original));
    const rest = (bytes) => {
      const { json, chunks } = unpackGlb(bytes);
      const text = JSON.stringify(json, (key, value) => (key === 'dragForce' ? undefined : value));
      return Buffer.concat([Buffer.from(text), ...chunks.map(({ data }) => data)]);
    };
    expect(sameBytes(rest(tuned), rest(original))).toBe(true);
  });
});
