// Plays one file in Sway and in three-vrm, side by side.
import { Vector3 } from 'three';
import { bindSprings, openVrm } from '../../src/index.ts';
import { bodyMotion, loadScene } from '../support/three-vrm.ts';

export const FRAMES = 600;
/** Metres. */
const TOLERANCE = 1e-4;

function player(bytes, loaded, springs) {
  const move = bodyMotion(bytes, loaded);
  return (frame) => {
    move(frame);
    springs.update(1 / 60);
    loaded.scene.updateMatrixWorld();
    return loaded.nodes;
  };
}

async function sway(bytes, runtime) {
  const loaded = await loadScene(bytes);
  return player(bytes, loaded, bindSprings(openVrm(bytes).rig, loaded.nodes, { runtime }));
}

/** `nudged` moves the first tails by 1e-9 m, once. `frozen` keeps each bone at its rest length. */
export async function threeVrm(bytes, { frozen = false, nudged = false } = {}) {
  const loaded = await loadScene(bytes, { threeVrm: true });
  for (const joint of loaded.springs.joints) {
    if (nudged) joint._currentTail.add(new Vector3(0.48, 0.6, -0.64).multiplyScalar(1e-9));
    if (!frozen) continue;
    joint._calcWorldSpaceBoneLength();
    joint._calcWorldSpaceBoneLength = () => {};
  }
  return player(bytes, loaded, loaded.springs);
}

/** How far apart two sets of nodes are: their origins, and points 7 cm along their axes, which show a leaf's turn. */
export function gapBetween(ours, theirs) {
  let worst = 0;
  ours.forEach((node, index) => {
    const [a, b] = [node.matrixWorld.elements, theirs[index].matrixWorld.elements];
    for (let at = 0; at < 16; at += 4) {
      const size = at === 12 ? 1 : 0.07 / Math.hypot(a[at], a[at + 1], a[at + 2]);
      worst = Math.max(worst, size * Math.hypot(a[at] - b[at], a[at + 1] - b[at + 1], a[at + 2] - b[at + 2]));
    }
  });
  return worst;
}

/** The first frame at which two players are more than the tolerance apart, or FRAMES, and the widest gap before it. */
function partingOf(first, second) {
  let widest = 0;
  for (let frame = 0; frame < FRAMES; frame++) {
    const gap = gapBetween(first(frame), second(frame));
    if (!(gap <= TOLERANCE)) return { frame, widest };
    widest = Math.max(widest, gap);
  }
  return { frame: FRAMES, widest };
}

/** When Sway parts from three-vrm, and, if it does, when three-vrm parts from itself after a nudge. */
export async function compare(bytes, runtime) {
  const frozen = runtime === 'spec';
  const { frame, widest } = partingOf(await sway(bytes, runtime), await threeVrm(bytes, { frozen }));
  if (frame === FRAMES) return { frame, widest, chaoticFrom: FRAMES };
  const itself = partingOf(await threeVrm(bytes, { frozen, nudged: true }), await threeVrm(bytes, { frozen }));
  return { frame, widest, chaoticFrom: itself.frame };
}
