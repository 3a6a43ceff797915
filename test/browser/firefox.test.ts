// One journey in Firefox. Playwright drives only its own build of it, so this uses Puppeteer.
import { existsSync, readFileSync } from 'node:fs';
import puppeteer from 'puppeteer-core';
import { expect, test } from 'vitest';
import { findFirefox } from '../../scripts/run/browsers.js';
import { startServer } from '../../src/cli/server.ts';
import { folderWith } from '../support/cli.ts';
import { FIGURES } from '../support/figures/index.ts';
import { unpackGlb } from '../support/files.ts';

const executablePath = findFirefox();

test.skipIf(!executablePath)('in Firefox, an avatar is opened, fixed and exported', async () => {
  const original = FIGURES.find(({ name }) => name === 'scaled').build();
  const { root, path } = folderWith({ 'a.vrm': original });
  const server = await startServer({ app: 'dist/app', port: 0 });
  const extraPrefsFirefox = {
    'browser.download.dir': root,
    'browser.download.folderList': 2,
    'intl.accept_languages': 'en',
  };
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath,
    extraPrefsFirefox,
    defaultViewport: { width: 1280, height: 720 },
  });
  try {
    const [page, faults] = [await browser.newPage(), []];
    page.on('pageerror', (error) => faults.push(error));
    const press = (name) =>
      page
        .locator(`::-p-xpath(//button[normalize-space()="${name}"])`)
        .setTimeout(90_000)
        .click()
        .catch(async () => {
          throw new Error(`No button "${name}" in:\n${await page.evaluate(() => document.body.textContent)}`);
        });
    await page.goto(server.url);
    await (await page.waitForSelector('input[type=file]')).uploadFile(path('a.vrm'));
    for (const name of ['Fix clipping', 'Keep the fix', 'Export']) await press(name);
    const colliders = (bytes) => unpackGlb(bytes).json.extensions.VRMC_springBone.colliders?.length ?? 0;
    await expect
      .poll(() => existsSync(path('a-tuned.vrm')) && colliders(readFileSync(path('a-tuned.vrm'))))
      .toBeGreaterThan(colliders(original));
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
    await server.close();
  }
});
