import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { avatarDrawn, button, expectExport, openPaused, page, shareApp } from '../support/page.ts';
import { vroidRig } from '../support/rigs.ts';
import { tuned } from '../support/tuned-avatars.ts';

shareApp({ hasWebGl: false, hasBackground: false });

const plain = vroidRig('1.0', 40);
const stiff = tuned(plain, { stiffness: 3.5 });

async function dropOn(target: string, name: string, bytes: Uint8Array) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(text), (each) => each.charCodeAt(0))], name));
      return transfer;
    },
    [name, Buffer.from(bytes).toString('base64')],
  );
  await page.dispatchEvent('body', 'dragenter', { dataTransfer });
  await page.getByText(target).dispatchEvent('drop', { dataTransfer });
}

it('the tuning of a dropped avatar is shown first, is one undo step, and comes back from a saved preset', async () => {
  await openPaused(plain);
  await dropOn('Take the tuning from it', 'stiff.vrm', stiff);
  expect(await page.getByRole('dialog').innerText()).toMatch(/Matched \d+ chains: Hair, Skirt/);
  await button('Apply').click();
  await expectExport(stiff);

  await button('File').click();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('menuitem', { name: 'Save a preset of the whole rig' }).click(),
  ]);
  await button('Undo').click();
  await expectExport(plain);

  await button('File').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('menuitem', { name: 'Apply a preset' }).click(),
  ]);
  await chooser.setFiles({
    name: 'stiff.json',
    mimeType: 'application/json',
    buffer: readFileSync(await download.path()),
  });
  await button('Apply').click();

  await dropOn('Open it and keep my tuning', 'again.vrm', plain);
  await button('Open and apply').click();
  await avatarDrawn('again.vrm');
  await expectExport(stiff);
});

it('keeping the tuning warns of unexported edits, and can export them first', async () => {
  await openPaused(plain);
  await dropOn('Take the tuning from it', 'stiff.vrm', stiff);
  await button('Apply').click();
  await dropOn('Open it and keep my tuning', 'other.vrm', vroidRig('0.x', 40));
  expect(await page.getByRole('dialog').getByRole('alert').innerText()).toContain('has unexported edits');
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export, then open').click()]);
  expect(Buffer.compare(readFileSync(await download.path()), stiff)).toBe(0);
  await avatarDrawn('other.vrm');
});

it("a refusal keeps clear of the avatar's head and the chips", async () => {
  await openPaused(plain);
  await dropOn('Take the tuning from it', 'empty.json', new Uint8Array());
  const notice = await page.getByRole('alert').filter({ hasText: 'empty.json' }).boundingBox();
  const stage = await page.locator('.stage').boundingBox();
  expect(notice.y).toBeGreaterThan(stage.y + stage.height / 2);
});
