// What the user waits for in the built app. SWAY_AVATARS, a regular expression, picks avatars by name.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Page } from 'playwright-core';
import { build } from 'vite';
import { startServer } from '../../src/cli/server.ts';
import { withApp } from '../../test/support/browser.ts';
import { dressedFiles } from '../../test/support/corpus.ts';
import { installProbes, scriptDuring } from '../page/probes.ts';
import { median, printTable } from '../report.ts';

export const title = 'What the user waits for';

/** Fresh browsers for each page. */
const OPENINGS = 5;
/** Milliseconds: the time that a user takes to find a file, and the time for which play is timed. */
const [CHOOSING, PLAYING] = [1500, 3000];
const MOVES = 60;

const now = (page: Page) => page.evaluate(() => performance.now());

/** Opens the avatar in a fresh browser. `use` gets the milliseconds from the choice to the first frame. */
async function opened<Result>(path: string, app: string, use: (page: Page, opening: number) => Promise<Result>) {
  const server = await startServer({ app, port: 0 });
  return withApp(
    async (page) => {
      await page.waitForTimeout(CHOOSING);
      await page.locator('input[type=file]').first().setInputFiles(path);
      await page.waitForFunction(() => probe.drawnAt, undefined, { polling: 100 });
      return use(page, await page.evaluate(() => Number(probe.drawnAt) - Number(probe.chosenAt)));
    },
    { server, before: (page) => page.addInitScript(installProbes) },
  );
}

async function perFrame(page: Page): Promise<number> {
  await page.waitForTimeout(PLAYING);
  const { milliseconds, frames } = await scriptDuring(page, () => page.waitForTimeout(PLAYING));
  return milliseconds / frames;
}

/** Drags the Stiffness slider. What the frames in that time would have cost anyway is taken off. */
async function perMove(page: Page, frameCost: number) {
  const box = await page.locator('.slider[data-field=stiffness]').boundingBox();
  if (!box) throw new Error('The Stiffness slider does not show.');
  await page.mouse.move(box.x + 10, box.y + box.height / 2);
  await page.mouse.down();
  const { milliseconds, frames, long } = await scriptDuring(page, async () => {
    for (let move = 1; move <= MOVES; move++) await page.mouse.move(box.x + 10 + move, box.y + box.height / 2);
  });
  await page.keyboard.press('Escape');
  await page.mouse.up();
  return { cost: (milliseconds - frames * frameCost) / MOVES, long };
}

async function inSway(page: Page) {
  const drawnAt = await page.evaluate(() => Number(probe.drawnAt));
  const when = async (selector: string) => {
    await page.waitForFunction((wanted) => document.querySelector(wanted), selector, { polling: 20, timeout: 300_000 });
    return now(page);
  };
  const first = (await when('.problems .moment, .problems[aria-busy=false]')) - drawnAt;
  const found = (await when('.problems[aria-busy=false]')) - drawnAt;

  await page.getByRole('row', { name: 'All springs', exact: true }).click();
  await page.mouse.move(0, 0);
  const frame = await perFrame(page);
  await page.getByRole('button', { name: 'Compare feels' }).click();
  await when('.feel-grid button:nth-child(6)');
  const comparing = await perFrame(page);
  await page.keyboard.press('Escape');
  const playing = await perMove(page, frame);
  await page.getByRole('button', { name: 'Pause', exact: true }).click();
  const paused = await perMove(page, 0);

  await when('.problems[aria-busy=false]');
  const start = await now(page);
  await page.getByRole('button', { name: 'Fix clipping', exact: true }).click();
  await when('.status-line progress');
  const fit = (await when('.status-line:not(:has(progress))')) - start;
  return { first, found, fit, frame, comparing, playing, paused };
}

async function measure(path: string, app: string, viewer: string) {
  const openings: [number[], number[]] = [[], []];
  for (let round = 0; round < OPENINGS; round++)
    for (const [i, each] of [app, viewer].entries())
      openings[i].push(await opened(path, each, async (_, time) => time));
  const [ours, peerFrame] = [await opened(path, app, inSway), await opened(path, viewer, perFrame)];
  const [opening, peerOpening] = openings.map(median);
  const against = (own: number, peer: number, digits: number) =>
    `${own.toFixed(digits)} / ${peer.toFixed(digits)} (${(own / peer).toFixed(2)}×)`;
  return {
    Avatar: basename(path, '.vrm'),
    'First frame, ms': against(opening, peerOpening, 0),
    'A frame’s script, ms': against(ours.frame, peerFrame, 2),
    'With six feels compared, ms': against(ours.comparing, peerFrame, 2),
    'A slider’s move, ms': `${ours.playing.cost.toFixed(1)}, paused ${ours.paused.cost.toFixed(1)}`,
    'Long tasks': ours.playing.long.length + ours.paused.long.length,
    'First result, s': (ours.first / 1000).toFixed(1),
    'Finding / fixing, s': against(ours.found / 1000, ours.fit / 1000, 1),
  };
}

export async function run(): Promise<void> {
  const app = process.env.SWAY_APP ?? 'dist/app';
  const files = dressedFiles().filter(({ name }) => name.match(process.env.SWAY_AVATARS ?? ''));
  if (!existsSync(app) || files.length === 0) {
    console.log('Left out. It needs "npm run build", and a dressed/ folder in SWAY_CORPUS.');
    return;
  }
  const viewer = mkdtempSync(join(tmpdir(), 'sway-viewer-'));
  try {
    const root = fileURLToPath(new URL('../page/viewer', import.meta.url));
    await build({ root, configFile: false, logLevel: 'error', build: { outDir: viewer, emptyOutDir: true } });
    const rows = [];
    for (const { path } of files) rows.push(await measure(path, app, viewer));
    console.log('Where there are two times, the first frame and a frame’s script give Sway’s and then the peer’s.\n');
    printTable(rows);
  } finally {
    rmSync(viewer, { recursive: true });
  }
}
