// Locators and waits that the browser tests share.
import type { Page } from 'playwright-core';
import { aroundAll, expect } from 'vitest';
import { exportFile, openFile, withApp } from './browser.ts';
import { unpackGlb } from './files.ts';

/** The page of the running suite; see `shareApp`. */
export let page: Page;

/** One page for all the tests of a file. Each test starts by opening the avatar that it needs. */
export function shareApp(options: Parameters<typeof withApp>[1] = {}) {
  aroundAll((run) =>
    withApp((opened) => {
      page = opened;
      page.setDefaultTimeout(30_000);
      return run();
    }, options),
  );
}

export const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const field = (name: string) => page.getByRole('textbox', { name, exact: true });
export const row = (name: string) => page.getByRole('row', { name, exact: true });
export const layer = (name: string) => page.getByRole('checkbox', { name, exact: true });
export const inspector = () => page.getByRole('complementary', { name: 'Inspector' });
export const selectionTitle = () => inspector().getByRole('heading').first().innerText();
export const shown = async (name: string) => Number(await field(name).inputValue());

export async function openTab(name: string) {
  const label = new RegExp(`^${name}`);
  await page.getByRole('tab', { name: label }).click();
  return page.getByRole('tabpanel', { name: label });
}

export async function avatarDrawn(name: string) {
  await page.getByRole('heading', { name, exact: true }).waitFor();
  await page.locator('canvas[aria-busy=false]').or(page.getByText('no WebGL')).waitFor();
}

let opened = 0;

/** Opens the bytes under a new name, and gives it. Earlier edits are exported first, so none are at stake. */
export async function openAvatar(bytes: Uint8Array, { paused = false } = {}) {
  const history = page.getByRole('button', { name: /^(Undo|Redo)$/, disabled: false });
  if ((await history.count()) > 0) await exportFile(page);
  const name = `avatar-${++opened}.vrm`;
  await openFile(page, name, bytes);
  if (paused) {
    // Every frame that is drawn in software is slow, so it is paused before the first.
    await page.getByRole('heading', { name, exact: true }).waitFor();
    await button('Pause').dispatchEvent('click');
  }
  await avatarDrawn(name);
  return name;
}

export async function setPlaying(playing: boolean) {
  const toggle = button(playing ? 'Play' : 'Pause');
  if (await toggle.isVisible()) await toggle.click();
  await button(playing ? 'Pause' : 'Play').waitFor();
}

export const openPaused = (bytes: Uint8Array) => openAvatar(bytes, { paused: true });

export async function typeValue(name: string, value: number | string) {
  await field(name).fill(String(value));
  await field(name).press('Enter');
}

export const exportedBytes = async () => (await exportFile(page)).bytes;

/** The springs of a VRM 1.0 file, as its JSON has them. */
export const exportedSprings = (bytes: Uint8Array) => unpackGlb(bytes).json.extensions.VRMC_springBone.springs;

/** The names of the 1.0 springs that an export holds otherwise than the original. */
export async function editedSprings(original: Uint8Array): Promise<string[]> {
  const before = exportedSprings(original);
  return exportedSprings(await exportedBytes())
    .filter((spring, index) => JSON.stringify(spring) !== JSON.stringify(before[index]))
    .map(({ name }) => name);
}

export async function expectExport(bytes: Uint8Array) {
  expect(Buffer.compare(await exportedBytes(), bytes), 'the export differs').toBe(0);
}
