import { expect, test } from 'vitest';
import { sampleBytes } from '../support/files.ts';
import { button, editedSprings, expectExport, openPaused, page, row, setPlaying, shareApp } from '../support/page.ts';
import { changedPixels, hidePixels, showPixels, stillPicture } from '../support/pixels.ts';

shareApp();

test('a feel is picked from all of them side by side, and a drag of its strength is one more undo step', async () => {
  await showPixels(page);
  await openPaused(sampleBytes());
  await row('Ears').click();
  const alone = await stillPicture(page);
  await button('Compare feels').click();
  await page.locator('.feel-grid').getByText('Bouncy').waitFor();
  await setPlaying(false);
  expect(await changedPixels(alone, await stillPicture(page))).toBeGreaterThan(10_000);
  await hidePixels(page);
  await page.locator('.feel-grid').getByText('Bouncy').click();
  const bounce = async () => Number(/bounce (\d+)/.exec(await button(/^Settles in/).innerText())[1]);
  await expect.poll(bounce).toBeGreaterThan(45);
  const named = await bounce();
  for (const strength of ['0.8', '0.5']) await page.getByLabel('Strength').fill(strength);
  await page.locator('.feels[aria-busy=false]').waitFor();
  expect(await bounce()).toBeLessThan(named - 10);
  expect(await editedSprings(sampleBytes())).toHaveLength(2);
  for (const _ of [1, 2]) await button('Undo').click();
  await expectExport(sampleBytes());
});
