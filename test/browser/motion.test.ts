import { beforeAll, beforeEach, expect, test } from 'vitest';
import { clipFile } from '../support/clips.ts';
import { sampleBytes } from '../support/files.ts';
import {
  button,
  expectExport,
  openPaused,
  openTab,
  page,
  row,
  setPlaying,
  shareApp,
  typeValue,
} from '../support/page.ts';
import { changedPixels, picture, showPixels, stillPicture, untilStill, viewport } from '../support/pixels.ts';

shareApp({ hasBackground: false });
// Drawing an avatar for the first time takes seconds, so the tests share one, and each leaves it unedited.
beforeAll(() => openPaused(sampleBytes()));

const playhead = () => page.getByRole('slider', { name: 'Frame', exact: true });
const motion = () => page.getByRole('combobox', { name: 'Motion', exact: true });
const changedSince = async (before) => changedPixels(before, await stillPicture(page));

beforeEach(async () => {
  await motion().selectOption({ label: 'Side to side' });
  await setPlaying(false);
  await playhead().fill('39');
  await untilStill(page);
  await showPixels(page);
  await playhead().fill('40');
});

async function drop(name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.getByRole('banner').dispatchEvent('drop', { dataTransfer });
}

/** Presses at a share of the viewport's height, on its middle line, and pulls to the right without letting go. */
async function pullFrom(share) {
  const { x, y, width, height } = await viewport(page).boundingBox();
  await page.mouse.move(x + width / 2, y + share * height);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 80, y + share * height, { steps: 2 });
}

test('stepping to a frame shows what scrubbing to it does', async () => {
  const scrubbed = await stillPicture(page);
  await playhead().fill('200');
  expect(await changedSince(scrubbed)).toBeGreaterThan(1000);
  await playhead().fill('39');
  for (const name of ['One step back', 'One step on', 'One step on']) await button(name).click();
  expect(await playhead().inputValue()).toBe('40');
  expect(await changedSince(scrubbed)).toBe(0);
});

test('a dropped .vrma plays, and a broken one is refused by name and changes nothing', async () => {
  const before = await stillPicture(page);
  await drop('dance.vrma', clipFile());
  await page.getByText(/^\d+ \/ 90$/).waitFor();
  await button('Pause').click();
  expect(await changedSince(before)).toBeGreaterThan(1000);
  await drop('cut.vrma', clipFile().subarray(0, 200));
  expect(await page.getByRole('alert').innerText()).toContain('cut.vrma');
  expect(await motion().locator(':checked').innerText()).toBe('dance.vrma');
  await page.getByRole('alert').getByRole('button', { name: 'Close' }).click();
});

test('holding C shows the file as it was opened, and the ghost shows it beside the edit', async () => {
  await row('Hair').click();
  const opened = await stillPicture(page);
  await typeValue('Gravity', 2);
  await row('Hair').click();
  const edited = await stillPicture(page);
  const apart = await changedPixels(opened, edited);
  expect(apart).toBeGreaterThan(200);
  await page.keyboard.down('c');
  await button(/^Showing/).waitFor();
  expect(await changedSince(opened)).toBeLessThan(apart / 10);
  await page.keyboard.up('c');
  await expect.poll(() => changedSince(edited)).toBe(0);

  await (await openTab('Swing')).getByRole('combobox', { name: 'Ghost' }).selectOption('beside');
  await expect.poll(() => changedSince(edited)).toBeGreaterThan(5000);
  await button('Hide the ghost').click();
  await button('Undo').click();
});

test('a pulled strand follows the hand while the body stays, and nothing is saved', async () => {
  await motion().selectOption({ label: 'Rest pose' });
  const before = await stillPicture(page);
  await button('Carry the avatar, or pull a strand').click();
  await pullFrom(0.6);
  await expect.poll(async () => changedPixels(before, await picture(page))).toBeGreaterThan(300);
  // Carrying the body would change far more.
  expect(await changedPixels(before, await picture(page))).toBeLessThan(15_000);
  await page.mouse.up();
  await button('Pause').click();
  await button('Carry the avatar, or pull a strand').click();
  await expectExport(sampleBytes());
});

test('a test pose turns the body until it is cleared, and is not saved', async () => {
  const before = await stillPicture(page);
  await button('Turn a bone into a test pose').click();
  await pullFrom(0.35);
  await page.mouse.up();
  expect(await changedSince(before)).toBeGreaterThan(1000);
  await expectExport(sampleBytes());
  await button('Test pose').click();
  await button('Turn a bone into a test pose').click();
  expect(await changedSince(before)).toBe(0);
});
