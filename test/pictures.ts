// `npm run pictures`: makes the manual's pictures from the sample, in the built app. It needs ffmpeg on the path.

import { execFileSync } from 'node:child_process';
import type { Page } from 'playwright-core';
import { withApp } from './support/browser.ts';

/** Two strides of Run, a little slower than life. */
const FILM = { motion: 'Run', firstFrame: 44, frames: 88, step: 2, framesPerSecond: 25, width: 640 };
/** Nothing in the page says when a paused frame's clipping lines have been drawn. */
const LINES_MILLISECONDS = 1500;

/** Saves PNG pictures through an ffmpeg filter, with a palette of their own, which makes the file far smaller. */
function save(name: string, pictures: Buffer[], filter: string, colours: number, dither: string): void {
  const palette = `split[a][b];[a]palettegen=max_colors=${colours}[p];[b][p]paletteuse=dither=${dither}`;
  const input = ['-f', 'image2pipe', '-framerate', String(FILM.framesPerSecond), '-i', '-'];
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...input, '-lavfi', `${filter},${palette}`, `docs/pictures/${name}`], {
    input: Buffer.concat(pictures),
  });
}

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
  await page.waitForTimeout(LINES_MILLISECONDS);
  save(`${name}.png`, [await page.screenshot()], 'null', 256, 'sierra2_4a');
}

/** The two avatars and their labels, without the toolbars. */
async function film(page: Page, name: string): Promise<void> {
  const pictures: Buffer[] = [];
  await page.setViewportSize({ width: 1500, height: 680 });
  await page.addStyleTag({
    content: '.toolbar, .viewport-label button { display: none } .stage { background: var(--raised) }',
  });
  await page.keyboard.press('Shift+F');
  for (let frame = 0; frame < FILM.frames; frame += FILM.step) {
    await pose(page, FILM.motion, FILM.firstFrame + frame);
    await page.waitForTimeout(LINES_MILLISECONDS);
    pictures.push(await page.locator('.stage').screenshot());
  }
  save(`${name}.gif`, pictures, `scale=${FILM.width}:-1:flags=lanczos`, 128, 'none');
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

  await button(page, 'Compare feels').click();
  await page.locator('.feel-grid').getByText('Bouncy').waitFor();
  await pose(page, 'Spin', 118);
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
  await film(page, 'fix');
});
