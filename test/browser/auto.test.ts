import { expect, test } from 'vitest';
import { unpackGlb } from '../support/files.ts';
import {
  button,
  expectExport,
  exportedBytes,
  exportedSprings,
  inspector,
  layer,
  openPaused,
  page,
  setPlaying,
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

test('with nothing found, Make it swing gives bones to what is clicked, in one undo step', async () => {
  const bib = {
    name: 'bib',
    parent: 'chest',
    at: [0, 1.2, 0.13],
    to: [0, 0.6, 0.2],
    radius: 0.004,
    wide: 0.15,
    isBoneless: true,
  };
  const { bytes } = tubeAvatar('1.0', [bib]);
  await openPaused(bytes);
  await inspector()
    .getByText(/Nothing was found/)
    .waitFor();
  expect(await button('Rig springs').isDisabled()).toBe(true);
  await page.getByRole('combobox', { name: 'Motion' }).selectOption({ label: 'Rest pose' });
  const settled = () => page.locator('.make-swing[aria-busy=false]').waitFor();
  async function pick() {
    await button('Make it swing').click();
    const { x, y, width, height } = await page.locator('canvas').first().boundingBox();
    await page.mouse.click(x + width / 2, y + height / 2);
    await button('Where it ends').waitFor();
    await settled();
  }
  await pick();
  // A button in between must not split the step.
  await setPlaying(false);
  await button('Cancel').click();
  expect(await button('Undo').isDisabled()).toBe(true);

  await pick();
  await setPlaying(false);
  await page.getByLabel('Chains side by side').selectOption('2');
  await page.getByLabel('Bones in a chain').selectOption('3');
  for (let i = 0; i < 8; i++) await button('Where it is attached').press('ArrowDown');
  await settled();
  await button('Done').click();
  await button('Keep the rig').click({ timeout: 150_000 });
  const result = await exportedBytes();
  expect(exportedSprings(result).map(({ joints }) => joints.length)).toEqual([4, 4]);
  expect(unpackGlb(result).json.nodes.find(({ extras }) => extras?.swayStrand).extras.swayStrand.root[1]).toBeLessThan(
    1.12,
  );
  await button('Undo').click();
  expect(await button('Undo').isDisabled()).toBe(true);
  await expectExport(bytes);
});
