import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { exportFile, openFile, withApp } from '../support/browser.ts';
import { corpusFiles, hasCorpus } from '../support/corpus.ts';
import { buildFigure } from '../support/figures/index.ts';
import { sampleBytes } from '../support/files.ts';
import {
  button,
  exportedSprings,
  inspector,
  layer,
  openPaused,
  openTab,
  page,
  row,
  shareApp,
} from '../support/page.ts';
import { changedPixels, difference, showPixels, stillPicture, viewport } from '../support/pixels.ts';
import { vroidRig } from '../support/rigs.ts';

shareApp();

test('the viewport is at least 500 pixels tall, whichever tab is chosen, and no tab is cut off', async () => {
  await openPaused(vroidRig('0.x', 60));
  const tabs = await page.getByRole('tab').all();
  expect(tabs).toHaveLength(5);
  for (const tab of tabs) {
    await tab.click();
    expect((await viewport(page).boundingBox()).height).toBeGreaterThanOrEqual(500);
  }
  expect(await page.getByRole('tablist').evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
});

test('the table of 30 collider groups needs no sideways scrolling, and the graph fits its panel', async () => {
  await openPaused(vroidRig('1.0', 285));
  const graph = await openTab('Graph');
  const [frame, sheet] = await Promise.all(['.frame', '.diagram'].map((each) => graph.locator(each).boundingBox()));
  expect(sheet.width).toBeLessThanOrEqual(frame.width + 1);
  expect(sheet.height).toBeLessThanOrEqual(frame.height + 1);
  await button('Fill the window').click();
  await expect.poll(async () => (await graph.locator('.diagram').boundingBox()).height).toBeGreaterThan(sheet.height);
  await button('Fill the window').click();
  await button('Collider groups').click();
  expect(await graph.locator('.wiring').evaluate((table) => table.scrollWidth - table.clientWidth)).toBe(0);
  await button('Ancestors').click();
});

test('one key hides every mark and brings them back, and the camera buttons frame a region', async () => {
  await showPixels(page);
  await openPaused(sampleBytes());
  const marked = await stillPicture(page);
  await page.keyboard.press('0');
  expect(await layer('Colliders').isChecked()).toBe(false);
  expect(await changedPixels(marked, await stillPicture(page))).toBeGreaterThan(1000);
  await page.keyboard.press('0');
  expect(await changedPixels(marked, await stillPicture(page))).toBe(0);

  const camera = page.getByRole('group', { name: 'Camera' });
  for (const name of ['Head', 'Back']) {
    const before = await stillPicture(page);
    await camera.getByRole('button', { name }).click();
    expect(await changedPixels(before, await stillPicture(page))).toBeGreaterThan(10_000);
  }
});

test('hovering over a row lights its mesh and names it, and hovering over that mesh names the strand', async () => {
  await showPixels(page);
  await openPaused(sampleBytes());
  const plain = await stillPicture(page);
  const label = page.locator('.viewport-label.part');
  await row('Skirt').hover();
  expect(await label.innerText()).toBe('Skirt');
  const lit = await difference(plain, await stillPicture(page));
  expect(lit.count).toBeGreaterThan(1000);
  await viewport(page).hover({ position: { x: lit.inside[0], y: lit.inside[1] } });
  await expect.poll(() => label.allInnerTexts()).toEqual([expect.stringMatching(/^Skirt.+/)]);
});

test('panels have the sizes that the first format of the settings stored, and remember a drag', () => {
  const stored = readFileSync('test/fixtures/settings-v1.json', 'utf8');
  return withApp(
    async (own) => {
      const widthOfInspector = async () => {
        await openFile(own, 'a.vrm', vroidRig('1.0', 8));
        return Math.round((await own.getByRole('complementary', { name: 'Inspector' }).boundingBox()).width);
      };
      expect(await widthOfInspector()).toBe(JSON.parse(stored).panels.right);
      expect(await own.getByLabel('Plays like').inputValue()).toBe('app:3tene');
      const { x, y } = await own.getByRole('separator').last().boundingBox();
      await own.mouse.move(x, y + 200);
      await own.mouse.down();
      await own.mouse.move(x - 40, y + 200, { steps: 2 });
      await own.mouse.up();
      await own.waitForFunction((old) => localStorage.getItem('sway-settings') !== old, stored);
      await own.reload();
      expect(await widthOfInspector()).toBe(JSON.parse(stored).panels.right + 40);
    },
    {
      hasWebGl: false,
      before: (own) => own.addInitScript((text) => (localStorage['sway-settings'] ??= text), stored),
    },
  );
});

test('opening, softening the hair, fixing the clipping and exporting take four actions', async () => {
  const figure = buildFigure({ version: '1.0', height: 1.6, hair: 'cards' });
  await openPaused(figure);
  await inspector().getByRole('heading', { name: /^Hair/ }).waitFor();
  await inspector()
    .locator('.slider[data-field=stiffness]')
    .click({ position: { x: 25, y: 8 } });
  await button('Fix clipping').click();
  await button('Keep the fix').waitFor({ timeout: 150_000 });
  const springs = exportedSprings((await exportFile(page)).bytes);
  expect(springs.some(({ colliderGroups }) => colliderGroups?.length > 0)).toBe(true);
}, 240_000);

const RAW = /J_(Bip|Sec|Adj)_|[0-9a-f]{8}-[0-9a-f]{4}|\/extensions\/|\d\.\d{4}/;

describe.skipIf(!hasCorpus)('on real avatars', () => {
  const dressed = corpusFiles().filter(({ name }) => /v0-vroid-shino/.test(name));
  test.each(dressed)('no tab shows a raw name, a pointer or a long number for $name', async ({ path }) => {
    await openPaused(readFileSync(path));
    await (await openTab('Problems')).locator('[aria-busy=false]').waitFor({ timeout: 120_000 });
    for (const name of ['Problems', 'Swing', 'Graph']) {
      await openTab(name);
      expect(await page.locator('body').innerText()).not.toMatch(RAW);
    }
  });
});
