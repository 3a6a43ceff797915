import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { expect, it } from 'vitest';
import { exportFile, withApp } from '../support/browser.ts';
import { sameBytes, sampleBytes } from '../support/files.ts';

const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css', '.svg': 'image/svg+xml' };
const PLACE = '/some/sub path/';

/** A plain static host, with the app under a sub-path. Each version gives the Workers' files other names. */
async function host(version = () => '') {
  const server = createServer(({ url }, response) => {
    const path = decodeURIComponent(url);
    const file = join(
      process.env.SWAY_APP ?? 'dist/app',
      path.slice(PLACE.length).replace(`entry-${version()}`, 'entry-') || 'index.html',
    );
    const isOld = path.includes('entry-') && !path.includes(`entry-${version()}`);
    const isThere = path.startsWith(PLACE) && existsSync(file) && !isOld;
    response.writeHead(isThere ? 200 : 404, {
      'Content-Type': TYPES[extname(file)] ?? 'application/octet-stream',
      'Cache-Control': 'no-store',
    });
    const body = isThere ? readFileSync(file) : '';
    response.end(file.endsWith('sw.js') ? String(body).replaceAll('entry-', `entry-${version()}`) : body);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = async () => void server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${encodeURI(PLACE)}`, close };
}

const openSample = async (page) => {
  await page.getByRole('button', { name: 'Try the sample' }).click();
  await page.getByRole('button', { name: 'Pause', exact: true }).dispatchEvent('click');
  await page.locator('canvas[aria-busy=false]').or(page.getByText('no WebGL')).waitFor();
};

it('hosted under a sub-path, it can be installed, and it and its manual work once the host is gone', async () => {
  const server = await host();
  await withApp(
    async (page) => {
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      const { errors, data } = await (await page.context().newCDPSession(page)).send('Page.getAppManifest');
      expect(errors).toEqual([]);
      expect(JSON.parse(data)).toMatchObject({ start_url: './', display: 'standalone' });

      await server.close();
      await page.reload();
      const [guide] = await Promise.all([page.waitForEvent('popup'), page.getByText('Read the guide').click()]);
      for (const link of ['Guide', 'All pages', 'Screen']) {
        await guide.getByRole('link', { name: link, exact: true }).click();
        await guide.waitForLoadState();
        const widths = await guide
          .locator('img')
          .evaluateAll((images: HTMLImageElement[]) => images.map((image) => image.naturalWidth));
        expect(widths.length).toBeGreaterThan(1);
        expect(widths).not.toContain(0);
      }
      await guide.close();
      await openSample(page);
      await page.getByRole('img', { name: 'Note' }).waitFor();
      expect(sameBytes((await exportFile(page)).bytes, sampleBytes())).toBe(true);
    },
    { server },
  );
});

it('says when a new version is waiting, and a tab that stays on the old one works until it is asked to reload', async () => {
  let version = '';
  const server = await host(() => version);
  await withApp(
    async (page) => {
      const reload = (tab) =>
        Promise.all([tab.waitForEvent('load'), tab.getByRole('button', { name: 'Reload' }).click()]);
      await page.waitForFunction(() => navigator.serviceWorker.controller);
      const other = await page.context().newPage();
      await other.goto(page.url());
      version = 'next';
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      await page.getByText('A new version of Sway is ready.').waitFor();
      await reload(page);
      expect(await page.evaluate(async () => (await navigator.serviceWorker.ready).waiting)).toBeNull();

      // The findings come from a Worker, whose file the host no longer has.
      await openSample(other);
      await other.getByRole('img', { name: 'Note' }).waitFor();
      await reload(other);
      await other.close();
      await page.reload();
      const oldFiles = async () => {
        const [name] = await caches.keys();
        return (await (await caches.open(name)).keys()).filter(({ url }) => /entry-(?!next)/.test(url)).length;
      };
      await expect.poll(() => page.evaluate(oldFiles)).toBe(0);
    },
    { server, hasWebGl: false },
  );
});

it('served by the command, it paints its welcome before the 3D code comes, and registers no service worker', async () => {
  let [release, held] = [() => {}, 0];
  const welcomed = new Promise((resolve) => {
    release = resolve;
  });
  async function holdBack3d(route) {
    const response = await route.fetch();
    if ((await response.text()).includes('WebGLRenderer')) {
      held++;
      await welcomed;
    }
    await route.fulfill({ response });
  }
  await withApp(
    async (page) => {
      await page.getByRole('heading', { name: 'Tune how hair and clothes swing' }).waitFor();
      await expect.poll(() => held).toBeGreaterThan(0);
      release();
      await page.unrouteAll({ behavior: 'wait' });
      await openSample(page);
      expect(await page.evaluate(async () => (await navigator.serviceWorker.getRegistrations()).length)).toBe(0);
    },
    { hasBackground: false, before: (page) => page.route('**/*.js', holdBack3d) },
  );
});

it('Ctrl+S asks once where to save, suggesting a new name, and then reuses that file', async () => {
  // No test can work the system's dialog, so it answers with a real file of the page's own storage.
  const answerDialog = () => {
    globalThis.asked = [];
    window.showSaveFilePicker = async ({ suggestedName }) => {
      globalThis.asked.push(suggestedName);
      return (await navigator.storage.getDirectory()).getFileHandle(suggestedName, { create: true });
    };
  };
  await withApp(
    async (page) => {
      await openSample(page);
      for (const value of ['0.25', '0.75']) {
        await page.getByRole('textbox', { name: 'Drag', exact: true }).fill(value);
        await page.keyboard.press('Control+s');
        await expect.poll(() => page.getByRole('img', { name: 'Has unsaved edits' }).count()).toBe(0);
        await page.getByText('Saved sample-tuned.vrm.').waitFor();
        await page.getByRole('button', { name: 'Close' }).click();
      }
      const saved = await page.evaluate(async () => {
        const file = await (await (await navigator.storage.getDirectory()).getFileHandle('sample-tuned.vrm')).getFile();
        const digest = await crypto.subtle.digest('SHA-256', await file.arrayBuffer());
        return { asked: globalThis.asked, hash: [...new Uint8Array(digest)] };
      });
      const hash = [...new Uint8Array(await crypto.subtle.digest('SHA-256', (await exportFile(page)).bytes))];
      expect(saved).toEqual({ asked: ['sample-tuned.vrm'], hash });
    },
    { hasWebGl: false, hasBackground: false, before: (page) => page.addInitScript(answerDialog) },
  );
});
