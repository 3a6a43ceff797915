// Fifty avatars do not fit in the processor's caches, so here the layout of memory shows.
import { readFileSync } from 'node:fs';
import { Scene } from 'three';
import { dressedFiles } from '../../test/support/corpus.ts';
import { bodyMotion, loadScene } from '../../test/support/three-vrm.ts';
import { withCenter } from '../centers.ts';
import { bindSprings, openVrm } from '../library.ts';
import { median, printTable } from '../report.ts';

export const title = 'A crowd in one scene';

const AVATARS = 50;
const [WARM_UP_FRAMES, FRAMES] = [100, 200];

async function crowdOf(files: Uint8Array[], runtime?: 'univrm' | 'three-vrm') {
  const scene = new Scene();
  const members: { springs: { update(dt: number): void }; move(frame: number): void }[] = [];
  for (let i = 0; i < AVATARS; i++) {
    const bytes = files[i % files.length];
    const loaded = await loadScene(bytes, { threeVrm: !runtime });
    scene.add(loaded.scene);
    const springs = runtime ? bindSprings(openVrm(bytes).rig, loaded.nodes, { runtime }) : loaded.springs;
    members.push({ springs, move: bodyMotion(bytes, loaded) });
  }
  const times = { update: [] as number[], withScene: [] as number[] };
  function play(frame: number): void {
    for (const [i, { move }] of members.entries()) move(frame + 7 * i);
    const start = performance.now();
    for (const { springs } of members) springs.update(1 / 60);
    times.update.push(performance.now() - start);
    scene.updateMatrixWorld();
    times.withScene.push(performance.now() - start);
  }
  return { play, times };
}

export async function run(): Promise<void> {
  // One center would slow three.js for all who share the process.
  const files = dressedFiles().map(({ path }) => withCenter(readFileSync(path), false));
  if (files.length === 0) {
    console.log('Left out, as SWAY_CORPUS has no dressed/ folder.');
    return;
  }
  // The loaders warn of the extensions that no plugin is registered for.
  console.warn = () => {};
  const crowds = [await crowdOf(files), await crowdOf(files, 'univrm'), await crowdOf(files, 'three-vrm')];
  for (let frame = 0; frame < WARM_UP_FRAMES + FRAMES; frame++) for (const { play } of crowds) play(frame);
  printTable(
    (['update', 'withScene'] as const).map((key) => {
      const [peer, ...ours] = crowds.map(({ times }) => median(times[key].slice(WARM_UP_FRAMES)));
      const [univrm, threeVrm] = ours.map((cost) => `${cost.toFixed(2)} (${(peer / cost).toFixed(1)}×)`);
      return {
        'Milliseconds a frame': key === 'update' ? 'The steps' : 'The steps and the scene',
        'three-vrm': peer.toFixed(2),
        'Sway as `univrm`': univrm,
        'Sway as `three-vrm`': threeVrm,
      };
    }),
  );
}
