import { readFileSync } from 'node:fs';
import { beforeEach, expect, test } from 'vitest';
import { exportFile, openFile, withApp } from '../support/browser.ts';
import { folderWith } from '../support/cli.ts';
import { clipFile } from '../support/clips.ts';
import { sameBytes } from '../support/files.ts';
import { button, exportedSprings, field, openTab, page, shareApp, shown, typeValue } from '../support/page.ts';
import { vroidRig } from '../support/rigs.ts';
import { strands } from '../support/small-avatars.ts';

shareApp({ hasWebGl: false, hasBackground: false });

const AVATAR = strands('1.0', [{ name: 'Tail' }]);
const OTHER = strands('1.0', [{ name: 'Ear' }]);

/** Runs a request on the app's object store. */
const inStore = (request: string, mode = 'readonly', tab = page) =>
  tab.evaluate(`new Promise((resolve, reject) => {
    const opening = indexedDB.open('vrm-sway');
    opening.onupgradeneeded = () => opening.result.createObjectStore('autosaves');
    opening.onsuccess = () => {
      const transaction = opening.result.transaction('autosaves', '${mode}');
      const request = transaction.objectStore('autosaves').${request};
      transaction.oncomplete = () => resolve(request.result);
      transaction.onabort = () => reject(transaction.error);
      opening.result.close();
    };
  })`);

/** Waits until storage holds autosaves with just these stiffnesses, and a copy of the file if there are any. */
async function expectStored(...stiffnesses: number[]) {
  const stored = async () => {
    const all = await inStore('getAll()');
    const values = all.flatMap(({ patch }) => patch?.values[0][1] ?? []).sort();
    return { values, hasCopy: all.some(Array.isArray) };
  };
  await expect.poll(stored).toEqual({ values: stiffnesses, hasCopy: stiffnesses.length > 0 });
}

async function open(name: string, bytes = AVATAR, tab = page) {
  await openFile(tab, name, bytes);
  await tab.getByRole('heading', { name, exact: true }).waitFor();
}

const offer = () => page.getByRole('status').filter({ hasText: 'edited this file before' });
const warning = (text: RegExp) => page.getByRole('alert').filter({ hasText: text });
const stiffnessOf = (bytes) => exportedSprings(bytes)[0].joints[0].stiffness;

beforeEach(async () => {
  await inStore('clear()', 'readwrite');
  await page.reload();
});

test('after a reload the first screen offers the edits, and restores them without the file', async () => {
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await expectStored(2);
  await page.reload();
  await page.getByText('tail.vrm').waitFor();
  await button('Restore').click();
  await expect.poll(() => shown('Stiffness')).toBe(2);
  const { name, bytes } = await exportFile(page);
  expect([name, stiffnessOf(bytes)]).toEqual(['tail-tuned.vrm', 2]);
  await button('Undo').click();
  expect(sameBytes((await exportFile(page)).bytes, AVATAR)).toBe(true);
});

test('a restored feel is still chosen, and the page asks for the motion that was loaded', () =>
  withApp(
    async (tab) => {
      await open('hair.vrm', vroidRig('1.0', 10), tab);
      await openFile(tab, 'hop.vrma', clipFile());
      await tab.getByRole('option', { name: 'hop.vrma' }).waitFor({ state: 'attached' });
      await tab.locator('.feels').getByText('Airy').click();
      await expect.poll(async () => (await inStore('getAll()', 'readonly', tab)).length).toBe(2);
      await tab.reload();
      await tab.getByRole('button', { name: 'Restore' }).click();
      await tab.getByText(/To play hop.vrma/).waitFor();
      expect(await tab.locator('.feels').getByRole('button', { pressed: true }).innerText()).toBe('Airy');
    },
    { hasWebGl: false },
  ));

test('edits are offered for the same content under another name, and not for other content of the same name', async () => {
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await expectStored(2);
  await page.reload();
  await open('tail.vrm', OTHER);
  // Storage work is done in order, so once this edit is stored any offer has been made.
  await typeValue('Stiffness', 3);
  await expectStored(2, 3);
  expect(await offer().count()).toBe(0);
  await button('Undo').click();

  await open('copy of tail.vrm');
  await offer().waitFor();
  expect(await shown('Stiffness')).toBe(1);
  await button('Restore').click();
  await expect.poll(() => shown('Stiffness')).toBe(2);
  await expectStored(2);
});

test('an offer that is ignored stays in storage, and one that is discarded goes with the file’s copy', async () => {
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await expectStored(2);
  await page.reload();
  await open('tail.vrm');
  await offer().waitFor();
  await typeValue('Stiffness', 3);
  await expectStored(2, 3);
  await button('Undo').click();
  await button('Discard').click();
  await page.getByRole('alertdialog').getByRole('button', { name: 'Discard' }).click();
  await expectStored();
});

/** Leaves a set of edits in storage, and comes back to the welcome screen. */
async function leaveEdits() {
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await expectStored(2);
  await page.reload();
}

test('restored edits are still offered after Undo and a reload, and say what they hold', async () => {
  await leaveEdits();
  await button('Restore').click();
  await expect.poll(() => shown('Stiffness')).toBe(2);
  await button('Undo').click();
  await offer().waitFor();
  await page.reload();
  await page.getByText('Tail: Stiffness').waitFor();
  await button('Discard').click();
  await button('Cancel').click();
  await expectStored(2);
});

test('restoring over newer edits keeps both sets, and so does reverting all', async () => {
  await leaveEdits();
  await open('tail.vrm');
  await typeValue('Stiffness', 3);
  await button('Restore').click();
  await expect.poll(() => shown('Stiffness')).toBe(2);
  await offer().waitFor();
  await typeValue('Stiffness', 4);
  await expectStored(3, 4);
  await openTab('Changes');
  await button('Revert all').click();
  await expect.poll(() => button('Restore').count()).toBe(2);
  await expectStored(3, 4);
});

test('edits that Revert all took back are still offered, and Undo goes on in their record', async () => {
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await openTab('Changes');
  await button('Revert all').click();
  await offer().waitFor();
  await button('Undo').click();
  await offer().waitFor({ state: 'detached' });
  await button('Revert all').click();
  await open('ear.vrm', OTHER);
  await expectStored(2);
});

test('where the command opens a file, the edits of another avatar are offered', () => {
  const file = folderWith({ 'ear.vrm': OTHER }).path('ear.vrm');
  return withApp(
    async (tab) => {
      const stiffness = tab.getByRole('textbox', { name: 'Stiffness', exact: true });
      await tab.getByRole('heading', { name: 'ear.vrm' }).waitFor();
      await open('tail.vrm', AVATAR, tab);
      await stiffness.fill('2');
      await stiffness.press('Enter');
      await expect.poll(async () => (await inStore('getAll()', 'readonly', tab)).length).toBe(2);
      await tab.reload();
      await tab.getByRole('status').filter({ hasText: 'tail.vrm' }).getByRole('button', { name: 'Restore' }).click();
      await tab.getByRole('heading', { name: 'tail.vrm' }).waitFor();
      await expect.poll(() => stiffness.inputValue()).toBe('2');
    },
    { file, hasWebGl: false, hasBackground: false },
  );
});

test('the copy of an avatar is deleted once its edits are exported', async () => {
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await expectStored(2);
  await exportFile(page);
  await expect.poll(async () => (await inStore('getAll()')).map(({ exported }) => exported)).toEqual([true]);
});

test('of two avatars the second is named, and that alert goes when another opens', async () => {
  const file = (name, bytes) => ({ name, mimeType: 'model/gltf-binary', buffer: Buffer.from(bytes) });
  await page.locator('input[type=file]').setInputFiles([file('tail.vrm', AVATAR), file('ear.vrm', OTHER)]);
  await warning(/took tail\.vrm, and not ear\.vrm/).waitFor();
  await open('ear.vrm', OTHER);
  expect(await warning(/tail\.vrm/).count()).toBe(0);
});

test('two tabs on one file keep both sets of edits, and neither can discard the other’s', async () => {
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await expectStored(2);
  const second = await page.context().newPage();
  await second.goto(page.url());
  await open('tail.vrm', AVATAR, second);
  await second.getByRole('button', { name: 'Discard' }).click();
  await second.getByText('Another tab is still working').waitFor();
  await second.getByRole('textbox', { name: 'Stiffness', exact: true }).fill('3');
  await second.keyboard.press('Enter');
  await expectStored(2, 3);
  await second.close();

  await page.reload();
  await open('tail.vrm');
  await offer().waitFor();
  expect(await button(/^Restore/).count()).toBe(2);
  await button(/^Restore/)
    .last()
    .click();
  await expect.poll(() => shown('Stiffness')).toBe(2);
  await expectStored(2, 3);
});

test('an autosave in the first stored format is restored whole', async () => {
  const { file, autosave, exported } = JSON.parse(readFileSync('test/fixtures/autosave-v1.json', 'utf8'));
  await inStore(`put(${JSON.stringify(autosave)}, 'edits 1')`, 'readwrite');
  await page.reload();
  await button('Restore').click();
  await page.getByText(`Open ${autosave.name} again`).waitFor();
  await open(autosave.name, Buffer.from(file));
  await page.getByRole('img', { name: 'Has unsaved edits' }).waitFor();
  expect(Buffer.from((await exportFile(page)).bytes).toString()).toBe(exported);
});

test('full storage gives a warning, which goes once there is room', async () => {
  const session = await page.context().newCDPSession(page);
  const origin = new URL(page.url()).origin;
  await session.send('Storage.clearDataForOrigin', { origin, storageTypes: 'indexeddb' });
  await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await page.reload();
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await warning(/storage is full.*Export/).waitFor();
  expect(stiffnessOf((await exportFile(page)).bytes)).toBe(2);

  await session.send('Storage.overrideQuotaForOrigin', { origin });
  await typeValue('Stiffness', 3);
  await warning(/storage/).waitFor({ state: 'detached' });
  await expectStored(3);
});

test('blocked storage gives a warning at the first edit, and Export works', async () => {
  const tab = await page.context().newPage();
  await tab.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException('The user denied permission to access the database.', 'SecurityError');
    };
  });
  await tab.goto(page.url());
  await open('tail.vrm', AVATAR, tab);
  await tab.getByRole('textbox', { name: 'Stiffness', exact: true }).fill('2');
  await tab.keyboard.press('Enter');
  await tab.getByText(/blocking storage.*Export/).waitFor();
  expect(stiffnessOf((await exportFile(tab)).bytes)).toBe(2);
  await tab.close();
});

test('leaving asks first only while there are unexported edits', async () => {
  const asked = [];
  const stay = (dialog) => dialog.dismiss().then(() => asked.push(dialog.type()));
  page.on('dialog', stay);
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await page.evaluate(() => void setTimeout(() => location.reload()));
  await expect.poll(() => asked).toEqual(['beforeunload']);
  expect(stiffnessOf((await exportFile(page)).bytes)).toBe(2);
  await page.reload();
  page.off('dialog', stay);
  expect(asked).toEqual(['beforeunload']);
});

test('opening another file over unexported edits asks first, and each answer keeps the edits', async () => {
  await open('tail.vrm');
  await typeValue('Stiffness', 2);
  await openFile(page, 'ear.vrm', OTHER);
  expect(await page.getByRole('alertdialog').innerText()).toMatch(/tail\.vrm has unexported edits[\s\S]*ear\.vrm/);
  await button('Cancel').click();
  expect(await shown('Stiffness')).toBe(2);

  await openFile(page, 'ear.vrm', OTHER);
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export, then open').click()]);
  expect(stiffnessOf(readFileSync(await download.path()))).toBe(2);
  await page.getByRole('heading', { name: 'ear.vrm' }).waitFor();

  await typeValue('Stiffness', 3);
  await openFile(page, 'tail.vrm', AVATAR);
  await button('Open anyway').click();
  await page.getByRole('heading', { name: 'tail.vrm' }).waitFor();
  await expectStored(2, 3);
});

test('without WebGL the page says so, and the panels, undo and Export work', async () => {
  await open('two.vrm', strands('1.0', [{ name: 'Ear' }, { name: 'Tail' }]));
  await warning(/no WebGL/).waitFor();
  await page.getByRole('row', { name: 'Tail', exact: true }).click();
  await typeValue('Stiffness', 2);
  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    expect(await page.getByRole('tabpanel').innerText()).not.toMatch(/^$|failed/);
  }
  expect(exportedSprings((await exportFile(page)).bytes).map(({ joints }) => joints[0].stiffness)).toEqual([1, 2]);
  await button('Undo').click();
  expect(await field('Stiffness').inputValue()).toMatch(/^1/);
});
