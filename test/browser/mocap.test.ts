import { createSocket } from 'node:dgram';
import { readFile } from 'node:fs/promises';
import { expect, onTestFinished, test } from 'vitest';
import { readAnimation } from '../../src/vrm/animation.ts';
import { openFile, withApp } from '../support/browser.ts';
import { folderWith } from '../support/cli.ts';
import { sampleBytes } from '../support/files.ts';
import { boneMessage, bundleOf, bvhText, packetOf, vmdFile } from '../support/mocap.ts';

test('a tracker is followed and recorded, and a dropped BVH plays, is corrected and is saved', async () => {
  const url = await folderWith({ 'a.vrm': sampleBytes('1.0') }).serve('a.vrm', '--port', '0', '--vmc', '0');
  await withApp(
    async (page) => {
      const button = (name) => page.getByRole('button', { name });
      async function saved() {
        const [download] = await Promise.all([page.waitForEvent('download'), button('Save as .vrma').click()]);
        return readAnimation(await readFile(await download.path()));
      }

      const port = Number((await page.getByText(/^Waiting at/).innerText()).split(':')[1]);
      const socket = createSocket('udp4');
      const packets = [
        packetOf(bundleOf(bundleOf(boneMessage('Head', [0, 0.6, 0, 0.8])))),
        new Uint8Array(40).fill(35),
        packetOf(boneMessage('LeftUpperArm', [0, 0, 0.6, 0.8])),
      ];
      const sending = setInterval(() => {
        for (const packet of packets) socket.send(packet, port, '127.0.0.1');
      }, 20);
      onTestFinished(() => {
        clearInterval(sending);
        socket.close();
      });
      const motions = page.getByRole('combobox', { name: 'Motion' });
      await button('Record').dblclick();
      await button(/^Stop, [1-9]/).waitFor();
      await motions.selectOption({ label: 'Walk' });
      await page.getByText('Recording stopped for another motion').waitFor();
      await motions.selectOption({ label: 'Take 1' });
      await button('Remove this motion').click();
      await page.getByRole('alertdialog', { name: 'Take 1 is not saved' }).waitFor();
      await button('Remove anyway').click();

      await motions.selectOption({ label: 'Live tracking' });
      await button('Record').click();
      await button(/^Stop, [1-9]/).waitFor();
      clearInterval(sending);
      await page.getByText('The sender was lost').waitFor();
      await button(/^Stop/).click();
      const { rotations } = await saved();
      const last = (bone) => [...rotations.get(bone).values.slice(-4)].map((value) => +value.toFixed(3) + 0);
      expect([last('head'), last('leftUpperArm')]).toEqual([
        [0, -0.6, 0, 0.8],
        [0, 0, -0.6, 0.8],
      ]);

      await openFile(page, 'march.bvh', new TextEncoder().encode(bvhText()));
      await page.getByText('21 bones matched').click();
      await page.locator('.matches').getByLabel('neck').selectOption({ label: 'None' });
      await page.getByText('20 bones matched').waitFor();
      await openFile(page, 'camera.vmd', vmdFile([], { cameras: 1 }));
      await page.getByRole('alert').getByText('only the camera').waitFor();
      const march = await saved();
      expect([march.duration, march.rotations.has('neck')]).toEqual([expect.closeTo(2), false]);
    },
    { server: { url, close: async () => {} }, hasWebGl: false, hasBackground: false },
  );
});
