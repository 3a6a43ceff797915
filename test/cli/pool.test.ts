import { expect, it } from 'vitest';
import { openDocument } from '../../src/vrm/document.ts';
import { withPool } from '../../src/worker/pool.ts';
import { packGlb } from '../support/files.ts';
import { avatarV1 } from '../support/tuned-avatars.ts';

it('fails and stops its threads when one fails, however late the pool is opened', async () => {
  let running = 0;
  function start() {
    running++;
    const endpoint = { postMessage() {}, addEventListener() {}, removeEventListener() {} };
    return { endpoint, answer: () => Promise.reject(new Error('No thread.')), stop: () => running-- };
  }
  const work = withPool(2, start, async (open) => {
    await Promise.resolve();
    await open(openDocument(packGlb(avatarV1())), {}).survey();
  });
  await expect(work).rejects.toThrow('No thread.');
  expect(running).toBe(0);
}, 10_000);
