import { expect, test } from 'vitest';
import { clipFile } from '../support/clips.ts';
import { sampleBytes } from '../support/files.ts';
import {
  button,
  editedSprings,
  expectExport,
  openPaused,
  openTab,
  page,
  row,
  shareApp,
  typeValue,
} from '../support/page.ts';
import { changedPixels, picture, showPixels, stillPicture, viewport } from '../support/pixels.ts';

shareApp();

const playhead = () => page.getByRole('slider', { name: 'Frame', exact: true });
const motion = () => page.getByRole('combobox', { name: 'Motion', exact: true });
const changedSince = async (before) => changedPixels(before, await stillPicture(page));

async function openAtFrame40() {
  await openPaused(sampleBytes());
  await motion().selectOption({ label: 'Side to side' });
  await playhead().fill('40');
}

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
  await showPixels(page);
  await openAtFrame40();
  const scrubbed = await stillPicture(page);
  await playhead().fill('200');
  expect(await changedSince(scrubbed)).toBeGreaterThan(1000);
  await playhead().fill('39');
  for (const name of ['One step back', 'One step on', 'One step on']) await button(name).click();
  expect(await playhead().inputValue()).toBe('40');
  expect(await changedSince(scrubbed)).toBe(0);
});

test('a dropped .vrma plays, and a broken one is refused by name and changes nothing', async () => {
  await showPixels(page);
  await openAtFrame40();
  const before = await stillPicture(page);
  await drop('dance.vrma', clipFile());
  await page.getByText(/^\d+ \/ 90$/).waitFor();
  await button('Pause').click();
  expect(await changedSince(before)).toBeGreaterThan(1000);
  await drop('cut.vrma', clipFile().subarray(0, 200));
  expect(await page.getByRole('alert').innerText()).toContain('cut.vrma');
  expect(await motion().locator(':checked').innerText()).toBe('dance.vrma');
});

test('holding C shows the file as it was opened, and the ghost shows it beside the edit', async () => {
  await showPixels(page);
  await openAtFrame40();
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

  const tab = await openTab('Swing');
  await tab.getByRole('button', { name: /^Hair/ }).first().waitFor();
  expect(await tab.getByRole('button', { name: /^Skirt/ }).count()).toBe(0);
  await tab.getByRole('combobox', { name: 'Ghost' }).selectOption('beside');
  await expect.poll(() => changedSince(edited)).toBeGreaterThan(5000);
  await button('Hide the ghost').click();
});

test('a pulled strand follows the hand while the body stays, and nothing is saved', async () => {
  await showPixels(page);
  await openAtFrame40();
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
  await showPixels(page);
  await openAtFrame40();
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

test('the Swing tab follows a value: less drag gives more bounce', async () => {
  await openPaused(sampleBytes());
  await row('Tail').click();
  const figure = (await openTab('Swing')).getByRole('figure');
  const bounce = async () => Number(/bounce (\d+)/.exec(await figure.innerText())[1]);
  const before = await bounce();
  await typeValue('Drag', 0.05);
  await expect.poll(bounce).toBeGreaterThan(before + 10);
});

test('tuning by feel reaches its target, and one undo takes it all back', async () => {
  await openPaused(sampleBytes());
  await row('Ears').click();
  const tab = await openTab('Swing');
  await typeValue('Settle, s', 0.8);
  await typeValue('Bounce, %', 50);
  await tab.getByRole('button', { name: 'Tune', exact: true }).click();
  await page.getByText('2 springs have that feel now.').waitFor();
  const [, seconds] = /Settles in ([\d.]+)/.exec(await button(/^Settles in/).innerText());
  expect(Math.abs(seconds - 0.8)).toBeLessThan(0.085);
  expect(await editedSprings(sampleBytes())).toHaveLength(2);
  await button('Undo').click();
  await expectExport(sampleBytes());
});
