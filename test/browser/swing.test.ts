import { expect, test } from 'vitest';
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
  shown,
  typeValue,
} from '../support/page.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';

shareApp({ hasWebGl: false });

test('the Swing tab lists the parts that an edit moves, and no others', async () => {
  await openPaused(HAIR_AND_TAIL);
  await typeValue('Gravity', 2);
  const tab = await openTab('Swing');
  await tab.getByRole('button', { name: /^Hair/ }).first().waitFor();
  expect(await tab.getByRole('button', { name: /^Tail/ }).count()).toBe(0);
});

test('the Swing tab follows a value: less drag gives more bounce', async () => {
  await openPaused(HAIR_AND_TAIL);
  await row('Tail').first().click();
  const figure = (await openTab('Swing')).getByRole('figure');
  const bounce = async () => Number(/bounce (\d+)/.exec(await figure.innerText())[1]);
  const before = await bounce();
  await typeValue('Drag', 0.05);
  await expect.poll(bounce).toBeGreaterThan(before + 10);
});

test('tuning to numbers reaches its target, and one undo takes it all back', async () => {
  await openPaused(sampleBytes());
  await row('Ears').click();
  const tab = await openTab('Swing');
  await typeValue('Settle, s', 0.8);
  await typeValue('Bounce, %', 50);
  await tab.getByRole('button', { name: 'Tune', exact: true }).click();
  await page.getByText('2 springs swing so now.').waitFor();
  const [, seconds] = /Settles in ([\d.]+)/.exec(await button(/^Settles in/).innerText());
  expect(Math.abs(seconds - 0.8)).toBeLessThan(0.085);
  expect(await editedSprings(sampleBytes())).toHaveLength(2);
  await button('Undo').click();
  await expectExport(sampleBytes());
});

test('the tab’s rate is the one that plays, and a miss leaves the targets as they were', async () => {
  await openPaused(sampleBytes());
  await row('Ears').click();
  const tab = await openTab('Swing');
  await button('30 Hz').click();
  expect(await page.getByRole('combobox', { name: /rate/i }).inputValue()).toBe('30');
  const bounce = await shown('Bounce, %');
  await typeValue('Settle, s', 0.05);
  await tab.getByRole('button', { name: 'Tune', exact: true }).click();
  await button('Select them').click();
  expect([await shown('Settle, s'), await shown('Bounce, %')]).toEqual([0.05, bounce]);
  await button('60 Hz').click();
});
