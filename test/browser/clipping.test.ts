import { expect, test } from 'vitest';
import { openFile } from '../support/browser.ts';
import { clipFile } from '../support/clips.ts';
import { buildFigure } from '../support/figures/index.ts';
import { packGlb, unpackGlb } from '../support/files.ts';
import {
  button,
  expectExport,
  exportedBytes,
  layer,
  openPaused,
  openTab,
  page,
  row,
  selectionTitle,
  setPlaying,
  shareApp,
} from '../support/page.ts';
import { showPixels, stillPicture } from '../support/pixels.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';

shareApp();

const FIGURE = buildFigure({ version: '1.0', height: 1.6, hair: 'cards' });
const springBonesOf = (bytes) => unpackGlb(bytes).json.extensions.VRMC_springBone;

const poolWorkers = () => page.workers().filter((worker) => worker.url().includes('pool-entry'));

/** How many pixels have the red of a cut line. */
const cutPixels = async () =>
  (await stillPicture(page)).evaluate(
    ({ data }) => data.filter((red, i) => i % 4 === 0 && red > 240 && data[i + 1] < 60 && data[i + 2] < 100).length,
  );

const hairCut = () =>
  page
    .getByRole('region', { name: 'Hair' })
    .getByRole('button', { name: /^Into the/ })
    .first();

test('on opening, one line says what clips, and a click on its row shows the worst moment, and where a collider goes', async () => {
  await showPixels(page);
  await openPaused(FIGURE);
  await button(/^(Hair|The skirt) enters the \w+.* (when|in) /).waitFor();
  await page.locator('.problems[aria-busy=false]').waitFor();
  const [, motion] = /^Into the .+, in (.+)/.exec(await hairCut().innerText());
  await hairCut().click();
  await expect.poll(() => page.locator('option:checked').allInnerTexts()).toContain(motion);
  const frame = await page.getByRole('slider', { name: 'Frame', exact: true }).inputValue();
  const marks = await page.getByRole('img', { name: 'The moments that clip' }).locator('path').getAttribute('d');
  expect(marks).toContain(`M${frame},`);

  await expect.poll(cutPixels).toBeGreaterThan(50);
  await layer('Clipping lines, while paused').uncheck();
  await expect.poll(cutPixels).toBe(0);

  // The hair hangs from the head, which is where a collider goes otherwise.
  const lower = page.getByRole('button', { name: /^Into the (?!head)/ }).first();
  const [, part] = /^Into the (.+?), in/.exec(await lower.innerText());
  await lower.click();
  await button('Add collider').click();
  await expect.poll(selectionTitle).toMatch(new RegExp(`^${part}, sphere`, 'i'));
});

test('Cancel stops every Worker of the search, and leaves the file as it came', async () => {
  await openPaused(FIGURE);
  await openTab('Problems');
  await button('Fix clipping').click();
  await expect.poll(() => poolWorkers().length).toBeGreaterThan(0);
  await button('Cancel').click();
  await button('Cancel').waitFor({ state: 'hidden' });
  await expect.poll(() => poolWorkers().length).toBe(0);
  await expectExport(FIGURE);
});

test('a fix is shown beside a ghost, with the figure of the user’s motion first, and can be dropped', async () => {
  await openPaused(FIGURE);
  const tab = await openTab('Problems');
  await page.locator('.problems[aria-busy=false]').waitFor();
  const figures = await tab
    .getByRole('button', { name: /^Into the/ })
    .filter({ hasNot: page.locator('.arm') })
    .allInnerTexts();
  const listed = figures.reduce((sum, text) => sum + Number(/([\d.]+) cm/.exec(text)[1]), 0);
  await openFile(page, 'own.vrma', clipFile());
  await expect.poll(() => page.locator('option:checked').allInnerTexts()).toContainEqual(expect.stringMatching(/^own/));
  await setPlaying(false);
  expect(await page.getByLabel('The fix may change').inputValue()).toBe('bones');
  await button('Fix clipping').click();
  await button('Drop it').waitFor({ timeout: 150_000 });
  await page.getByText('Before the fix').waitFor();
  await page.getByText('Now', { exact: true }).waitFor();
  expect(await layer('Colliders').isChecked()).toBe(false);

  const [before, after] = (await tab.getByRole('definition').nth(1).innerText()).match(/[\d.]+/g).map(Number);
  expect(before).toBeCloseTo(listed, 0);
  expect(after).toBeLessThan(0.7 * before);
  expect(await tab.getByRole('term').first().innerText()).toMatch(/^Clipping in own/);
  expect(springBonesOf(await exportedBytes()).colliders.length).toBeGreaterThan(0);
  await expect.poll(() => poolWorkers().length).toBe(0);

  await page.getByRole('combobox').filter({ hasText: '144 Hz' }).first().selectOption({ label: '30 Hz' });
  await page.getByText('The fix was made for another app or rate.').waitFor();
  expect(await tab.getByRole('definition').count()).toBe(0);

  await button('Drop it').click();
  await page.getByText('Before the fix').waitFor({ state: 'hidden' });
  expect(await button('Undo').isDisabled()).toBe(true);
  expect(await button('Redo').isDisabled()).toBe(false);
  await expectExport(FIGURE);
}, 240_000);

test('a skirt is rebuilt alone with the chosen chains, is drawn on its new bones, and reverts as one change', async () => {
  const dressed = buildFigure({ version: '1.0', height: 1.6, hair: 'cards', skirt: { chains: 6, length: 0.45 } });
  await showPixels(page);
  await openPaused(dressed);
  await page.getByLabel('Motion', { exact: true }).selectOption('Sit');
  await page.getByRole('slider', { name: 'Frame', exact: true }).fill('150');
  await row('Skirt').click();
  await page.keyboard.press('h');
  const sum = async () =>
    (await stillPicture(page)).evaluate(({ data }) => data.reduce((all, value) => all + value, 0));
  const before = await sum();

  await button('Rebuild').click();
  await page.getByLabel('Chains', { exact: true }).selectOption('12');
  await button('Rebuild the skirt').click();
  const changes = await openTab('Changes');
  await changes.getByText(/12 new chains/).waitFor();
  await expect.poll(sum).not.toBe(before);
  expect(springBonesOf(await exportedBytes()).springs.filter(({ name }) => /^Skirt/.test(name))).toHaveLength(12);

  await changes.getByRole('button', { name: 'Revert', exact: true }).click();
  await expect.poll(sum).toBe(before);
  await expectExport(dressed);
});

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
  await openTab('Problems');
  await button('Lighten…').click();
  await page.getByText('1 group and 1 collider that nothing uses will be removed.').waitFor();
  await button('Lighten').click();
  const { colliders, colliderGroups } = springBonesOf(await exportedBytes());
  expect(colliders.map(({ shape }) => shape.sphere.radius)).toEqual([0.1]);
  expect(colliderGroups.map(({ name }) => name)).toEqual(['Used']);
  await button('Undo').click();
  await expectExport(bytes);
});
