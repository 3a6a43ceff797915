import { expect, test } from 'vitest';
import { exportFile, openFile } from '../support/browser.ts';
import { packGlb, unpackGlb } from '../support/files.ts';
import {
  button,
  expectExport,
  exportedBytes,
  openAvatar,
  openTab,
  page,
  selectionTitle,
  shareApp,
} from '../support/page.ts';
import { strands } from '../support/small-avatars.ts';
import { Square } from '../support/squares.ts';

shareApp({ hasWebGl: false });

/** Ear has a joint on no bone, which is an error, and Tail has a center on none. Both repairs keep the motion. */
const FAULTY = (() => {
  const { json } = unpackGlb(strands('1.0', [{ name: 'Ear' }, { name: 'Tail' }]));
  const [ear, tail] = json.extensions.VRMC_springBone.springs;
  ear.joints.push({ node: 99 });
  tail.center = 99;
  return packGlb(json);
})();

const finding = (text: RegExp) => page.getByRole('tabpanel').getByRole('listitem').filter({ hasText: text });
const lostJoint = () => finding(/joint is on a bone that is not in the file/);
const lostCenter = () => finding(/center that is not in the file/);

let opened = 0;

async function open(bytes = FAULTY) {
  if (opened > 0) await exportFile(page);
  const name = `faulty-${++opened}.vrm`;
  await openFile(page, name, bytes);
  await page.getByRole('heading', { name }).waitFor();
  await openTab('Problems');
  await page.locator('.problems[aria-busy=false]').waitFor();
}

const springsOut = async () => unpackGlb(await exportedBytes()).json.extensions.VRMC_springBone.springs;

test('a finding gives its severity, has its pointer a click away, and selects its part', async () => {
  await open();
  for (const [item, name, pointer] of [
    [lostJoint(), 'Error', '/extensions/VRMC_springBone/springs/0/joints/3'],
    [lostCenter(), 'Error', '/extensions/VRMC_springBone/springs/1/center'],
  ]) {
    await item.getByRole('img', { name }).waitFor();
    expect(await item.innerText()).not.toContain(pointer);
    await item.locator('summary').click();
    expect(await item.innerText()).toContain(pointer);
  }
  expect(await selectionTitle()).not.toMatch(/^Tail/);
  await lostCenter().getByRole('button').first().click();
  await expect.poll(selectionTitle).toMatch(/^Tail/);
});

test('a repair mends its own fault alone, and is one undo step', async () => {
  await open();
  await button('Clear the center').click();
  await lostCenter().waitFor({ state: 'detached' });
  const [ear, tail] = await springsOut();
  expect([ear.joints.length, tail.center]).toEqual([4, undefined]);

  await button('Undo').click();
  await lostCenter().waitFor();
  expect(await button('Undo').isDisabled()).toBe(true);
  await expectExport(FAULTY);
});

test('Fix all mends every fault whose repair keeps the motion, and is one undo step', async () => {
  await open();
  await button('Fix all').click();
  await button('Fix all').waitFor({ state: 'detached' });
  expect(await lostJoint().or(lostCenter()).count()).toBe(0);
  const [ear, tail] = await springsOut();
  expect([ear.joints.map(({ node }) => node), tail.center]).toEqual([[1, 2, 3], undefined]);

  await button('Undo').click();
  await lostJoint().waitFor();
  expect(await button('Undo').isDisabled()).toBe(true);
  await expectExport(FAULTY);
});

test('a repair that is safe in one runtime is left out of Fix all in another', async () => {
  // UniVRM drops a bone's second joint, so removing it changes nothing there. three-vrm runs both.
  const { json } = unpackGlb(strands('1.0', [{ name: 'Tail' }]));
  const { springs } = json.extensions.VRMC_springBone;
  springs.push({ ...springs[0], name: 'Copy' });
  await open(packGlb(json));
  const playsLike = page.getByLabel('Plays like');
  const repair = button('Remove the later joints');
  await playsLike.selectOption({ label: 'List all runtimes' });
  await playsLike.selectOption('three-vrm');
  await expect.poll(() => repair.getAttribute('title')).toMatch(/not part of Fix all/);
  await playsLike.selectOption('univrm');
  await expect.poll(() => repair.getAttribute('title')).toMatch(/^Keeps the motion/);
});

test('a .gltf without its .bin is not said to be free of clipping', async () => {
  await openAvatar(new Square().gltf('mesh.bin').text);
  await openTab('Problems');
  await page.getByRole('tabpanel').getByText('Clipping is not measured, as').waitFor();
  expect(await page.locator('body').innerText()).not.toMatch(/Nothing found|No clipping/);
});
