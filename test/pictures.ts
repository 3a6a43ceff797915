// Makes the manual's pictures from the sample, in the built app.

import type { Page } from 'playwright-core';
import { withApp } from './support/browser.ts';

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
const tab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const row = (page: Page, name: string) => page.getByRole('row', { name, exact: true }).click();

async function pose(page: Page, motion: string, frame: number): Promise<void> {
  await page.getByLabel('Motion', { exact: true }).selectOption(motion);
  await page.getByRole('slider', { name: 'Frame' }).fill(String(frame));
  await page.getByRole('slider', { name: 'Frame' }).blur();
}

async function picture(page: Page, name: string): Promise<void> {
  await page.mouse.move(0, 0);
  await page.locator('[aria-busy=true]').first().waitFor({ state: 'detached' });
  await page.waitForTimeout(2500);
  await page.screenshot({ path: `docs/pictures/${name}.png` });
}

async function withSample(scenario: (page: Page) => Promise<void>): Promise<void> {
  await withApp(
    async (page) => {
      await button(page, 'Try the sample').click();
      await page.waitForSelector('canvas[aria-busy=false]');
      await page.locator('.problems[aria-busy=false]').waitFor();
      await scenario(page);
    },
    { viewport: { width: 1366, height: 860 } },
  );
}

await withSample(async (page) => {
  await pose(page, 'Side to side', 18);
  await picture(page, 'app');

  await page.keyboard.press('0');
  await page.getByRole('textbox', { name: 'Drag', exact: true }).fill('0.12');
  await tab(page, 'Swing');
  await pose(page, 'Shake head', 60);
  await page.keyboard.press('Shift+C');
  await picture(page, 'feel');
});

await withSample(async (page) => {
  await row(page, 'All springs');
  await button(page, 'Center and bones').click();
  await page.getByLabel('Center', { exact: true }).selectOption('None');
  await pose(page, 'Run', 40);
  await tab(page, 'Swing');
  await page.getByLabel('Ghost', { exact: true }).selectOption('Beside the avatar');
  await page.mouse.move(950, 620);
  await page.mouse.down();
  await page.mouse.move(880, 620);
  await page.mouse.up();
  await picture(page, 'center');
});

await withSample(async (page) => {
  await pose(page, 'Run', 70);
  await row(page, 'Colliders');
  await page.keyboard.press('Delete');
  await button(page, 'Fix clipping').click();
  await button(page, 'Keep the fix').waitFor({ timeout: 180_000 });
  await picture(page, 'clipping');
});
