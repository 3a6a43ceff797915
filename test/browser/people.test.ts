import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { expect, it } from 'vitest';
import { openFile, withApp } from '../support/browser.ts';
import { sampleBytes, unpackGlb } from '../support/files.ts';

async function seriousViolations(page) {
  const { violations } = await page.evaluate(() => globalThis.axe.run({ resultTypes: ['violations'] }));
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
}

/** Presses Tab until the element has the focus. */
async function tabTo(page, locator, keys = 'Tab') {
  await locator.waitFor();
  for (let presses = 0; presses < 80; presses++) {
    if (await locator.evaluate((element) => element.contains(document.activeElement))) return;
    await page.keyboard.press(keys);
  }
  throw new Error(`Tab never reaches ${locator}.`);
}

const named = (page, name) => page.getByRole('button', { name, exact: true });

it('the main job can be done by keyboard alone', () =>
  withApp(
    async (page) => {
      await tabTo(page, named(page, 'Try the sample'));
      await page.keyboard.press('Enter');
      await page.locator('canvas[aria-busy=false]').waitFor();
      await page.keyboard.press('Space');
      await named(page, 'Play').waitFor();

      await tabTo(page, page.getByRole('treegrid'), 'Shift+Tab');
      await page.keyboard.press('ArrowDown');
      await page.getByRole('heading', { name: /^Skirt/ }).waitFor();
      await page.keyboard.press('e');
      await page.locator('input.number:focus').waitFor();
      await tabTo(page, page.getByRole('textbox', { name: 'Drag', exact: true }));
      await page.keyboard.type('1\n');
      await tabTo(page, named(page, 'Export'), 'Shift+Tab');
      const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Enter')]);
      const { springs } = unpackGlb(readFileSync(await download.path())).json.extensions.VRMC_springBone;
      const dragged = springs.filter(({ joints }) => joints[0].dragForce === 1).map(({ name }) => name.split(' ')[0]);
      expect(dragged).toEqual(Array(12).fill('Skirt'));
    },
    { hasBackground: false },
  ));

it('axe finds nothing serious on the welcome screen, in any tab, or in the inspector and dialogs', () =>
  withApp(async (page) => {
    await named(page, 'Try the sample').waitFor();
    await page.evaluate(axe.source);
    const found = await seriousViolations(page);
    await named(page, 'Try the sample').click();
    await page.locator('canvas[aria-busy=false]').waitFor();
    await named(page, 'Pause').click();
    for (const fold of ['Root to tip', 'Angle limit', 'Center and bones']) await named(page, fold).click();
    found.push(...(await seriousViolations(page)));
    await named(page, 'Add collider').click();
    await page.keyboard.press('w');
    for (const tab of await page.getByRole('tab').all()) {
      await tab.click();
      if ((await tab.innerText()) === 'Swing') await page.getByRole('row', { name: 'Skirt', exact: true }).click();
      await page
        .getByRole('tabpanel')
        .getByText(/^(Playing|Checking).*…$/)
        .waitFor({ state: 'detached' });
      await page.getByRole('tabpanel').locator('[aria-busy=true]').waitFor({ state: 'detached' });
      found.push(...(await seriousViolations(page)));
    }
    for (const keys of ['Control+k', '?']) {
      await page.keyboard.press(keys);
      await page.getByRole('dialog').waitFor();
      found.push(...(await seriousViolations(page)));
      await page.keyboard.press('Escape');
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    }
    expect([...new Set(found)]).toEqual([]);
  }));

it('a Japanese browser gets Japanese, in the guide, refusals and findings too, and can switch without losing an edit', () =>
  withApp(
    async (page) => {
      await page.getByText('日本語は AI モデルが書いたものです。').waitFor();
      expect(await page.locator('html').getAttribute('lang')).toBe('ja');
      const [guide] = await Promise.all([page.waitForEvent('popup'), page.keyboard.press('F1')]);
      await guide.getByRole('heading', { name: '歩くと暴れる' }).waitFor();
      await expect
        .poll(() =>
          guide
            .locator('main img')
            .first()
            .evaluate((img) => img.naturalWidth),
        )
        .toBeGreaterThan(0);
      await guide.close();
      await openFile(page, 'a.vrm', new Uint8Array());
      await page.getByRole('alert').getByText('ファイルが空です').waitFor();
      await named(page, 'サンプルを試す').click();
      await named(page, '一時停止').click();
      await page.getByRole('textbox', { name: '抵抗' }).fill('1');
      await page.getByRole('tab', { name: /^問題/ }).click();
      await page.getByText('カプセルの判定位置が違う').waitFor();

      await named(page, 'モーション').click();
      await page.getByRole('menuitem', { name: '今の状態を記録' }).click();
      await named(page, '表示').click();
      await page.getByRole('menuitem', { name: 'English' }).click();
      await named(page, 'Ghost: Snapshot 1').waitFor();
      await page.getByRole('tab', { name: 'Changes 1' }).click();
      await page.getByRole('tabpanel').getByText('Drag', { exact: true }).waitFor();
    },
    { locale: 'ja-JP' },
  ));

it('in Japanese at 1024×640 the file’s name and the motion show whole, and the palette knows the page’s words', () =>
  withApp(
    async (page) => {
      await openFile(page, 'my-avatar-final.vrm', sampleBytes());
      const name = page.getByRole('heading', { name: 'my-avatar-final.vrm' });
      expect(await name.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
      expect((await page.getByRole('combobox', { name: 'モーション' }).boundingBox()).width).toBeGreaterThan(110);

      await page.keyboard.press('Control+k');
      for (const [word, action] of [
        ['書き出し', 'エクスポート'],
        ['ソロ', 'これだけ揺らす'],
        ['貫通　修正', '貫通を直す'],
        ['揺れものを自動設定', '揺らせる部位を探す'],
        ['mute', '揺れを止める'],
      ]) {
        await page.getByRole('dialog').getByRole('searchbox').fill(word);
        await page.getByRole('menuitem', { name: new RegExp(`^${action}`) }).waitFor();
      }
    },
    { locale: 'ja-JP', viewport: { width: 1024, height: 640 }, hasWebGl: false, hasBackground: false },
  ));
