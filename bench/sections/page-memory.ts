import { existsSync, readFileSync } from 'node:fs';
import type { Page } from 'playwright-core';
import { buildSample } from '../../scripts/sample/index.ts';
import { openFile, withApp } from '../../test/support/browser.ts';
import { dressedFiles } from '../../test/support/corpus.ts';
import { printTable } from '../report.ts';

export const title = 'The page’s memory over twenty files';

const FILES = 20;
/** The files that take turns. After each round the same one is open, and a row is printed. */
const ROUND = 5;

declare global {
  /** The WebGL objects that were made and not deleted, by kind. */
  var liveObjects: Record<string, Set<unknown>>;
}

function countObjects(): void {
  const context = WebGL2RenderingContext.prototype as unknown as Record<string, (...args: unknown[]) => unknown>;
  globalThis.liveObjects = {};
  for (const kind of ['Buffer', 'Texture', 'Program', 'VertexArray']) {
    const [create, remove, live] = [context[`create${kind}`], context[`delete${kind}`], new Set()];
    liveObjects[`${kind}s`] = live;
    context[`create${kind}`] = function () {
      const made = create.call(this);
      live.add(made);
      return made;
    };
    context[`delete${kind}`] = function (made) {
      live.delete(made);
      return remove.call(this, made);
    };
  }
}

async function measure(page: Page) {
  const session = await page.context().newCDPSession(page);
  // Buffers are freed one collection after the objects that held them.
  for (let i = 0; i < 3; i++) await session.send('HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  const counts = await page.evaluate(() => Object.entries(liveObjects).map(([kind, live]) => [kind, live.size]));
  return {
    ...Object.fromEntries(counts),
    Workers: page.workers().length,
    'Heap, MB': (usedSize / 1e6).toFixed(1),
    'Array buffers, MB': (backingStorageSize / 1e6).toFixed(1),
  };
}

export async function run(): Promise<void> {
  if (!existsSync(process.env.SWAY_APP ?? 'dist/app')) {
    console.log('Left out, as the app is not built. Run "npm run build".');
    return;
  }
  const real = dressedFiles().map(({ path }) => readFileSync(path));
  const files = real.length > 0 ? real : [buildSample('1.0'), buildSample('0.x')];
  const rows: Record<string, string | number>[] = [];
  await withApp(
    async (page) => {
      for (let count = 1; count <= FILES; count++) {
        const name = `avatar-${count}.vrm`;
        await openFile(page, name, files[(count % ROUND) % files.length]);
        await page.getByRole('heading', { name }).waitFor();
        await page.locator('canvas[aria-busy=false]').waitFor();
        await page.getByRole('button', { name: 'Pause', exact: true }).click();
        await page.locator('.problems[aria-busy=false]').waitFor();
        if (count % ROUND === 0) rows.push({ 'Files opened': count, ...(await measure(page)) });
      }
    },
    { before: (page) => page.addInitScript(countObjects) },
  );
  printTable(rows);
}
