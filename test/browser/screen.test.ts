import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openFile, withApp } from '../support/browser.ts';
import { corpusFiles, hasCorpus } from '../support/corpus.ts';
import { button, openPaused, openTab, page, shareApp } from '../support/page.ts';
import { vroidRig } from '../support/rigs.ts';

shareApp({ hasWebGl: false });

test('the viewport is at least 500 pixels tall, whichever tab is chosen, and no tab is cut off', async () => {
  await openPaused(vroidRig('0.x', 60));
  const tabs = await page.getByRole('tab').all();
  expect(tabs).toHaveLength(5);
  for (const tab of tabs) {
    await tab.click();
    expect((await page.locator('.stage').boundingBox()).height).toBeGreaterThanOrEqual(500);
  }
  expect(await page.getByRole('tablist').evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
});

test('the table of 30 collider groups needs no sideways scrolling, and the graph opens readable on the selection, and can fit its panel', async () => {
  await openPaused(vroidRig('1.0', 285));
  const graph = await openTab('Graph');
  const selected = graph.locator('.box:has([aria-pressed=true])').first();
  const [panel, box] = await Promise.all([graph.locator('.frame'), selected].map((each) => each.boundingBox()));
  expect([box.height > 14, box.y > panel.y, box.x + box.width <= panel.x + panel.width]).toEqual([true, true, true]);
  expect(await graph.locator('.box.lineage').count()).toBeGreaterThan(0);
  await graph.locator('.zoom button').last().click();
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
      hasBackground: false,
      before: (own) => own.addInitScript((text) => (localStorage['sway-settings'] ??= text), stored),
    },
  );
});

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
