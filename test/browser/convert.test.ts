import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { convert } from '../../src/convert/index.ts';
import { termsOf } from '../../src/convert/terms.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { bundled } from '../support/bundle.ts';
import { corpusFiles } from '../support/corpus.ts';
import { sampleBytes, unpackGlb } from '../support/files.ts';
import { overBudget } from '../support/over-budget.ts';
import {
  button,
  expectExport,
  exportedBytes,
  exportedSprings,
  openPaused,
  openTab,
  page,
  shareApp,
} from '../support/page.ts';

shareApp();

test('a rig is brought within an app’s limits and back, and is exported for another app on confirmed terms', async () => {
  const original = overBudget();
  await openPaused(original);
  await page.getByLabel('Plays like').selectOption({ label: 'cluster' });
  await page.getByText('264 of 200 joints').waitFor();
  await button('Fit the limits').first().click();
  await page.getByText('200 of 200 joints').waitFor();
  expect(exportedSprings(await exportedBytes())).toHaveLength(20);
  await (await openTab('Changes')).getByRole('button', { name: 'Revert all' }).click();
  await expectExport(original);

  await page.getByLabel('Plays like').selectOption({ label: 'VSeeFace' });
  await button('Export for VSeeFace…').first().click();
  await page.locator('.both canvas').waitFor();
  await page.getByLabel('Who may wear it').selectOption({ label: 'Everyone' });
  expect(await button('Export the new file').isDisabled()).toBe(true);
  await page.getByText('I am the author').click();
  const [file] = await Promise.all([page.waitForEvent('download'), button('Export the new file').click()]);
  expect(unpackGlb(readFileSync(await file.path())).json.extensions.VRM.meta.allowedUserName).toBe('Everyone');
  await expectExport(original);
});

const AVATARS = [
  ['the sample', () => sampleBytes('1.0')],
  ...corpusFiles()
    .filter(({ name }) => /^toon.*moth|v1-vroid/.test(name))
    .map(({ name, path }) => [name, () => readFileSync(path)]),
];
let script = '';

test.each(AVATARS)(
  'three-vrm draws %s the same in both versions, at rest and under each expression',
  async (_, read) => {
    const files = [new Uint8Array(read())];
    for (const trip of [0, 1]) {
      const doc = openDocument(files[trip]);
      files.push((await convert(doc, doc.rig.version === '1.0' ? '0.x' : '1.0', termsOf(doc.source).proposed)).bytes);
    }
    const viewer = await page.context().newPage();
    script ||= await bundled('test/support/portraits.ts');
    await viewer.addScriptTag({ content: `showsPixels = true; ${script}` });
    const drawn = [];
    for (const bytes of files)
      drawn.push(
        JSON.parse(
          await viewer.evaluate(
            async (text) => JSON.stringify(await Bundle.portraits(text)),
            Buffer.from(bytes).toString('base64'),
          ),
        ),
      );
    await viewer.close();

    const [own, ...others] = drawn;
    expect(own.rest.filter((level, i) => level !== own.rest[i % 4]).length).toBeGreaterThan(500);
    for (const pictures of others)
      for (const [name, pixels] of Object.entries(own)) {
        // three-vrm reads 0.x's colours with a power of 2.2, which is up to 9 levels from sRGB's curve.
        const unlike = pixels.filter((level, i) => !(Math.abs(level - pictures[name]?.[i]) <= 12));
        expect(unlike.length / pixels.length, name).toBeLessThan(0.002);
      }
  },
);
