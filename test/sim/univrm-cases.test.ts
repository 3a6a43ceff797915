// Joint positions that UniVRM's own source computed. They lie in the folder `univrm`, beside the corpus.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { bindSprings, openVrm } from '../../src/index.ts';
import { hasCorpus } from '../support/corpus.ts';
import { packGlb } from '../support/files.ts';
import { loadScene } from '../support/three-vrm.ts';

const folder = resolve(process.env.SWAY_CORPUS ?? '', '../univrm');
const hasCases = hasCorpus && existsSync(folder);
const names = hasCases ? readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.json')) : [];

describe.skipIf(!hasCases)('UniVRM', () => {
  it.each(names.sort())('puts the joints of %s where Sway does', async (name) => {
    const { gltf, rate, tracks, runtime, expected, ...watched } = JSON.parse(
      readFileSync(resolve(folder, name), 'utf8'),
    );
    const bytes = packGlb(gltf);
    const { scene, nodes } = await loadScene(bytes);
    const springs = bindSprings(openVrm(bytes).rig, nodes, { runtime });
    let frame = 0;
    for (const { frame: wanted, tolerance, positions } of expected) {
      for (; frame < wanted; frame++) {
        for (const { node, path, values } of tracks) {
          if (path === 'translation') nodes[node].position.fromArray(values, (3 * frame) % values.length);
          else nodes[node].quaternion.fromArray(values, (4 * frame) % values.length).normalize();
        }
        springs.update(1 / rate);
      }
      scene.updateMatrixWorld();
      const points = [
        ...watched.nodes.map((node) => new Vector3().applyMatrix4(nodes[node].matrixWorld)),
        ...(watched.leaves ?? []).map((node) => new Vector3(0.04, 0.04, 0.04).applyMatrix4(nodes[node].matrixWorld)),
      ];
      const gaps = points.map((point, i) => point.distanceTo(new Vector3().fromArray(positions, 3 * i)));
      expect(Math.max(...gaps), `frame ${wanted}`).toBeLessThanOrEqual(tolerance);
    }
  });
});
