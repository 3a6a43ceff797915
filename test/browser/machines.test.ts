// Keyboards, browsers and hosts that are unlike a developer's.
import { createHash } from 'node:crypto';
import { expect, it } from 'vitest';
import { openFile, withApp } from '../support/browser.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';

const drag = (page) => page.getByRole('textbox', { name: 'Drag', exact: true });

async function openAndEdit(page) {
  await openFile(page, 'a.vrm', HAIR_AND_TAIL);
  await drag(page).fill('0.75');
  await drag(page).press('Enter');
  await drag(page).blur();
}

it('shortcuts work on a layout with no Latin letters, follow the letters on one with them, and wait for an IME', () =>
  withApp(
    async (page) => {
      await openAndEdit(page);
      const isEdited = async (event) => {
        await page.locator('body').dispatchEvent('keydown', { ctrlKey: true, ...event });
        return (await drag(page).inputValue()) === '0.75';
      };
      expect(await isEdited({ key: 'z', code: 'KeyZ', isComposing: true })).toBe(true);
      expect(await isEdited({ key: 'Process', code: 'KeyZ', keyCode: 229 })).toBe(true);
      expect(await isEdited({ key: ';', code: 'KeyZ' })).toBe(true);
      expect(await isEdited({ key: 'я', code: 'KeyZ' })).toBe(false);
      expect(await isEdited({ key: 'Я', code: 'KeyZ', shiftKey: true })).toBe(true);
      expect(await isEdited({ key: 'z', code: 'KeyY' })).toBe(false);
      await page.locator('body').dispatchEvent('keydown', { key: 'б', code: 'Comma' });
      await page.getByRole('button', { name: 'Play', exact: true }).waitFor();
    },
    { hasWebGl: false, hasBackground: false },
  ));

it('a held key keeps stepping through the frames, and adds only one collider', () =>
  withApp(
    async (page) => {
      await openFile(page, 'a.vrm', HAIR_AND_TAIL);
      const frame = page.getByRole('slider', { name: 'Frame' });
      await frame.fill('10');
      await frame.blur();
      for (const key of ['.', 'A']) {
        for (const repeat of [false, true, true])
          await page.locator('body').dispatchEvent('keydown', { key, repeat, shiftKey: key === 'A' });
      }
      await expect.poll(() => frame.inputValue()).toBe('13');
      expect(await page.getByRole('row', { name: 'Colliders', exact: true }).innerText()).toMatch(/\b1$/);
    },
    { hasWebGl: false, hasBackground: false },
  ));

it('an app sets the runtime and the rate, says what it will do with the file, and is remembered', () =>
  withApp(
    async (page) => {
      const [app, rate] = [page.getByLabel('Plays like'), page.getByRole('combobox', { name: /rate/i })];
      await openFile(page, 'a.vrm', HAIR_AND_TAIL);
      await rate.selectOption('144');
      await app.selectOption('VSeeFace');
      expect(await rate.inputValue()).toBe('60');
      await page.getByRole('tabpanel').getByText('VSeeFace does not open VRM 1.0 files.').waitFor();
      await app.selectOption('VMagicMirror');
      await page.reload();
      await openFile(page, 'a.vrm', HAIR_AND_TAIL);
      await page.getByRole('button', { name: 'Angle limit' }).click();
      await page.getByText('VMagicMirror ignores angle limits.').waitFor();
    },
    { hasWebGl: false },
  ));

it('a save that the browser aborts is reported and downloaded, and Cancel is neither', () => {
  const abortingDialog = () => {
    const abort = () => Promise.reject(new DOMException('Blocked by Safe Browsing.', 'AbortError'));
    const answers = [
      abort,
      async () => ({ name: 'b.vrm', createWritable: async () => new WritableStream({ close: abort }) }),
    ];
    window.showSaveFilePicker = () => answers.shift()();
  };
  return withApp(
    async (page) => {
      const downloads = [];
      page.on('download', (download) => downloads.push(download.suggestedFilename()));
      await openAndEdit(page);
      await page.keyboard.press('Control+s');
      await page.keyboard.press('Control+s');
      await page
        .getByRole('alert')
        .getByText(/Safe Browsing.*downloaded/)
        .waitFor();
      await expect.poll(() => downloads).toEqual(['a-tuned.vrm']);
    },
    { hasWebGl: false, hasBackground: false, before: (page) => page.addInitScript(abortingDialog) },
  );
});

it('autosave works without what a browser keeps for secure pages', () => {
  const insecure = () => {
    delete Crypto.prototype.subtle;
    delete Navigator.prototype.locks;
  };
  return withApp(
    async (page) => {
      const stored = () =>
        page.evaluate(async () => {
          const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
          const database = await done(indexedDB.open('vrm-sway'));
          const all = await done(database.transaction('autosaves').objectStore('autosaves').getAll());
          database.close();
          return all.flatMap(({ hash }) => hash ?? []);
        });
      await openAndEdit(page);
      await expect.poll(stored).toEqual([createHash('sha256').update(HAIR_AND_TAIL).digest('hex')]);
      page.on('dialog', (dialog) => dialog.accept());
      await page.reload();
      await openFile(page, 'again.vrm', HAIR_AND_TAIL);
      await page.getByRole('button', { name: 'Discard' }).click();
      await page.getByRole('alertdialog').getByRole('button', { name: 'Discard' }).click();
      await expect.poll(stored).toEqual([]);
    },
    { hasWebGl: false, hasBackground: false, before: (page) => page.addInitScript(insecure) },
  );
});

it('a job whose Worker falls silent ends with a message, and can be tried again', () =>
  withApp(
    async (page) => {
      await openFile(page, 'a.vrm', HAIR_AND_TAIL);
      const fix = page.getByRole('button', { name: 'Fix clipping', exact: true });
      for (const _ of [1, 2]) {
        await fix.click();
        await page.locator('.status-line progress').waitFor();
        await page.clock.runFor(50_000);
        await page.getByRole('alert').getByText('stopped answering').waitFor();
      }
    },
    { hasWebGl: false, hasBackground: false, before: (page) => page.clock.install() },
  ));
