import { expect, test } from 'vitest';
import { packGlb, unpackGlb } from '../support/files.ts';
import { openPaused, page, shareApp } from '../support/page.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';

shareApp();

const BALLAST = 8e6;

async function buffersHeld() {
  const session = await page.context().newCDPSession(page);
  // Buffers are freed one collection after the objects that held them.
  for (let i = 0; i < 3; i++) await session.send('HeapProfiler.collectGarbage');
  const { backingStorageSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return backingStorageSize;
}

test('the files that were open before are let go, and so are their Workers', async () => {
  const heavy = packGlb(unpackGlb(HAIR_AND_TAIL).json, [{ type: 'BIN\0', data: new Uint8Array(BALLAST) }]);
  async function openTimes(count) {
    for (let i = 0; i < count; i++) {
      await openPaused(heavy);
      await page.locator('.problems[aria-busy=false]').waitFor();
    }
  }
  await openTimes(2);
  const [before, workers] = [await buffersHeld(), page.workers().length];
  await openTimes(3);
  await expect.poll(buffersHeld).toBeLessThan(before + 2 * BALLAST);
  await expect.poll(() => page.workers().length).toBeLessThanOrEqual(workers + 1);
});
