// The browser's own player decodes what was saved.
import { readFileSync } from 'node:fs';
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny';
import { expect, test } from 'vitest';
import { button, openPaused, page, shareApp } from '../support/page.ts';
import { showPixels } from '../support/pixels.ts';
import { tubeAvatar } from '../support/tubes.ts';

shareApp({ hasBackground: false });

async function openDialog(name) {
  await button('File').click();
  await page.getByRole('menuitem', { name }).click();
}

async function saved() {
  const [file] = await Promise.all([page.waitForEvent('download'), button('Save').click()]);
  return { name: file.suggestedFilename(), bytes: readFileSync(await file.path()) };
}

/** For each of these seconds, the grey of every pixel of the video, made small. */
async function framesOf(bytes, times) {
  const player = await page.context().newPage();
  const frames = await player.evaluate(
    async ([base64, all]) => {
      const video = document.createElement('video');
      video.src = URL.createObjectURL(new Blob([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))]));
      const context = new OffscreenCanvas(128, 72).getContext('2d');
      const greys = [];
      for (const time of all) {
        video.currentTime = time;
        await new Promise((resolve) => video.addEventListener('seeked', resolve));
        context.drawImage(video, 0, 0, 128, 72);
        greys.push([...context.getImageData(0, 0, 128, 72).data].filter((_, i) => i % 4 === 1));
      }
      return greys;
    },
    [bytes.toString('base64'), times],
  );
  await player.close();
  return frames;
}

test('a video of the loop has its size and its frames, shows two figures, and moves', async () => {
  await openPaused(tubeAvatar('1.0', []).bytes);
  await showPixels(page);
  await page.getByRole('combobox', { name: 'Motion' }).selectOption({ label: 'Bow' });
  await page.locator('.track .bracket').last().fill('60');
  await openDialog('Save a video…');
  await button('Before and after').click();
  const { name, bytes } = await saved();
  expect(name).toMatch(/\.(mp4|webm)$/);
  const track = await new Input({ source: new BufferSource(bytes), formats: ALL_FORMATS }).getPrimaryVideoTrack();
  expect([track.displayWidth, track.displayHeight, (await track.computePacketStats()).packetCount]).toEqual([
    1280, 720, 30,
  ]);

  const [first, last] = await framesOf(bytes, [0.01, 0.95]);
  for (const half of [0, 1]) {
    const own = (frame) => frame.filter((_, i) => Math.floor((i % 128) / 64) === half);
    expect(own(first).filter((grey) => Math.abs(grey - first.at(-1)) > 30).length).toBeGreaterThan(100);
    expect(own(first).filter((grey, i) => Math.abs(grey - own(last)[i]) > 30).length).toBeGreaterThan(20);
  }
});

test('a video can be cancelled, and a tall picture is a PNG of its size', async () => {
  await openPaused(tubeAvatar('0.x', []).bytes);
  await openDialog('Save a video…');
  await button('Save').click();
  await page.locator('.sheet progress').waitFor();
  await button('Cancel').click();
  await openDialog('Save a picture…');
  await button('Tall').click();
  const { name, bytes } = await saved();
  expect([name.slice(-4), bytes.readUInt32BE(16), bytes.readUInt32BE(20)]).toEqual(['.png', 1080, 1920]);
});
