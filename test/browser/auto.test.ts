import { expect, test } from 'vitest';
import {
  button,
  expectExport,
  exportedBytes,
  exportedSprings,
  inspector,
  layer,
  openPaused,
  page,
  shareApp,
} from '../support/page.ts';
import { changedPixels, showPixels, stillPicture } from '../support/pixels.ts';
import { line, tubeAvatar } from '../support/tubes.ts';

shareApp();

test('an avatar with no springs offers its parts, and the ticked ones are rigged in one undo step', async () => {
  await showPixels(page);
  const hanging = (x, y, z) => [0, 1, 2].map((k) => [x, y - 0.1 * k, z]);
  const { bytes, nodeOf } = tubeAvatar('1.0', [
    ...line('hair', 'head', hanging(0, 1.45, -0.16)),
    ...line('tie', 'chest', hanging(0, 1.28, 0.14), 0.02),
  ]);
  await openPaused(bytes);
  await layer('Ribbon').waitFor();
  const tinted = await stillPicture(page);
  await layer('Ribbon').uncheck();
  await layer('Ribbon').blur();
  await page.mouse.move(0, 0);
  await expect.poll(async () => changedPixels(tinted, await stillPicture(page))).toBeGreaterThan(100);

  await page.getByRole('combobox', { name: 'Kind of Long hair' }).selectOption({ label: 'Twin tail' });
  await button('Rig springs').click();
  await button('Keep the rig').waitFor({ timeout: 150_000 });
  await page.getByText('Before', { exact: true }).waitFor();
  const springs = exportedSprings(await exportedBytes());
  expect(springs.map(({ name }) => name)).toEqual(['Twin tail']);
  expect(springs[0].joints.map(({ node }) => node)).toEqual(expect.arrayContaining([nodeOf('hair0'), nodeOf('hair1')]));

  await inspector().getByRole('textbox', { name: 'Drag', exact: true }).fill('0.9');
  await button('Drop it').click({ delay: 50 });
  expect(await button('Undo').isDisabled()).toBe(true);
  await expectExport(bytes);
});

test('with nothing to swing, the page says where bones come from', async () => {
  await openPaused(tubeAvatar('0.x', []).bytes);
  await inspector()
    .getByText(/skin weights.*modelling tool/)
    .waitFor();
  expect(await button('Rig springs').isDisabled()).toBe(true);
});
