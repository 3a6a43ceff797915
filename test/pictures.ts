// `npm run pictures`: makes the manual's pictures from the sample, in the built app. It needs ffmpeg on the path.

import { execFileSync } from 'node:child_process';
import type { Page } from 'playwright-core';
import { dance } from '../src/fit/dances.ts';
import { writeVrma } from '../src/mocap/vrma.ts';
import { bodyOf } from '../src/sim/body.ts';
import { POSE, restPose, rotationOf, vectorAt } from '../src/sim/pose.ts';
import { multiplyScalar } from '../src/util/math.ts';
import { openDocument } from '../src/vrm/document.ts';
import { openFile, withApp } from './support/browser.ts';
import { sampleBytes } from './support/files.ts';

/** The sit lasts as long as the film. The dances are the fit's kind, with seeds that it does not play. */
const FILM = { seconds: 5, framesPerSecond: 15, width: 800, dances: [1001, 1003] };
/** Nothing in the page says when a paused frame's clipping lines have been drawn. */
const LINES_MILLISECONDS = 1500;

/** Saves through an ffmpeg filter, with a palette of its own, which makes the file far smaller. */
function save(name: string, files: string[], filter: string, colours: number, dither: string, input?: Buffer): void {
  const palette = `split[a][b];[a]palettegen=max_colors=${colours}[p];[b][p]paletteuse=dither=${dither}`;
  const inputs = files.flatMap((file) => ['-i', file]);
  execFileSync('ffmpeg', ['-v', 'error', '-y', ...inputs, '-lavfi', `${filter},${palette}`, `docs/pictures/${name}`], {
    input,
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
  save(`${name}.png`, ['-'], 'null', 256, 'sierra2_4a', await page.screenshot());
}

/** The sample rests in a T-pose with no rotations, so its bones' turns are those of a VRM animation. */
function danceFile(): Uint8Array {
  const { rig } = openDocument(sampleBytes());
  const [{ humanBones }, posed, dances] = [rig.skeleton, restPose(rig.skeleton), FILM.dances.map(dance)];
  const hips = POSE * (humanBones.get('hips') as number);
  const height = posed[hips + 1];
  function poseAt(seconds: number) {
    const [{ duration }] = dances;
    dances[Number(seconds > duration)].pose(bodyOf(rig), seconds > duration ? seconds - duration : seconds, posed);
    const bones = Object.fromEntries([...humanBones].map(([bone, node]) => [bone, rotationOf(posed, node)]));
    return { bones, hips: multiplyScalar(vectorAt(posed, hips), 1 / height) };
  }
  return writeVrma({ name: 'Dance', bones: new Set(humanBones.keys()), duration: FILM.seconds, rate: 60, poseAt });
}

/** Saves the present motion, before and after, and gives the video's path. */
async function video(page: Page, side: string): Promise<string> {
  for (const name of [side, 'File']) await button(page, name).click();
  await page.getByRole('menuitem', { name: 'Save a video…' }).click();
  for (const name of ['Before and after', 'Square']) await button(page, name).click();
  const [file] = await Promise.all([page.waitForEvent('download', { timeout: 300_000 }), button(page, 'Save').click()]);
  return file.path();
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
  await button(page, 'Fix clipping').click();
  await button(page, 'Keep the fix').waitFor({ timeout: 180_000 });
  await picture(page, 'clipping');
  await button(page, 'Keep the fix').click();
  await pose(page, 'Sit', 0);
  const sitting = await video(page, 'Side');
  await openFile(page, 'Dance.vrma', danceFile());
  await button(page, 'Save as .vrma').waitFor();
  const filter = `hstack=shortest=1,crop=iw:0.88*ih:0:0,hqdn3d=4:4:8:8,fps=${FILM.framesPerSecond},scale=${FILM.width}:-1:flags=lanczos`;
  save('fix.gif', [sitting, await video(page, 'Front')], filter, 64, 'none');
});
