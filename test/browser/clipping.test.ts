import { expect, test } from 'vitest';
import { buildFigure } from '../support/figures/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';
import { button, expectExport, exportedBytes, openPaused, openTab, page, shareApp } from '../support/page.ts';
import { changedPixels, stillPicture } from '../support/pixels.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';

shareApp();

const FIGURE = buildFigure({ version: '1.0', height: 1.6, hair: 'cards' });
const springBonesOf = (bytes) => unpackGlb(bytes).json.extensions.VRMC_springBone;

test('a click on a row goes to its moment, where the clipping is painted while the tab is open', async () => {
  await openPaused(FIGURE);
  const worst = (await openTab('Clipping')).getByRole('row').nth(1);
  const motion = await worst.getByRole('cell').nth(2).innerText();
  await worst.click();
  await expect.poll(() => page.locator('option:checked').allInnerTexts()).toContain(motion);
  const frame = await page.getByRole('slider', { name: 'Frame', exact: true }).inputValue();
  const marks = await page.getByRole('img', { name: 'The moments that clip' }).locator('path').getAttribute('d');
  expect(marks).toContain(`M${frame},`);

  await openTab('File');
  const plain = await stillPicture(page);
  await openTab('Clipping');
  await expect
    .poll(async () => changedPixels(plain, await stillPicture(page)), { timeout: 30_000 })
    .toBeGreaterThan(200);
});

test('a cancelled fix and a dropped one both leave the file as it came', async () => {
  await openPaused(FIGURE);
  await openTab('Clipping');
  await button('Fix clipping').click();
  await button('Cancel').click();
  await button('Cancel').waitFor({ state: 'hidden' });
  await expectExport(FIGURE);

  await button('Fix clipping').click();
  await button('Drop it').waitFor({ timeout: 90_000 });
  await page.getByText('Ghost: Before the fix').waitFor();
  expect(springBonesOf(await exportedBytes()).colliders.length).toBeGreaterThan(0);
  await button('Drop it').click();
  await page.getByText('Ghost: Before the fix').waitFor({ state: 'hidden' });
  expect(await button('Undo').isDisabled()).toBe(true);
  await expectExport(FIGURE);
}, 120_000);

test('Lighten removes a collider that nothing uses, in one undo step', async () => {
  const { json } = unpackGlb(HAIR_AND_TAIL);
  Object.assign(json.extensions.VRMC_springBone, {
    colliders: [0.1, 0.2].map((radius) => ({ node: 0, shape: { sphere: { offset: [0, 0, 0], radius } } })),
    colliderGroups: [
      { name: 'Used', colliders: [0] },
      { name: 'Spare', colliders: [1] },
    ],
  });
  json.extensions.VRMC_springBone.springs[0].colliderGroups = [0];
  const bytes = packGlb(json);
  await openPaused(bytes);
  await openTab('Clipping');
  await button('Lighten…').click();
  await page.getByText('1 group and 1 collider that nothing uses will be removed.').waitFor();
  await button('Lighten').click();
  const { colliders, colliderGroups } = springBonesOf(await exportedBytes());
  expect(colliders.map(({ shape }) => shape.sphere.radius)).toEqual([0.1]);
  expect(colliderGroups.map(({ name }) => name)).toEqual(['Used']);
  await button('Undo').click();
  await expectExport(bytes);
});
