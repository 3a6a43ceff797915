import { lerp, profile, smoothstep, vec } from '../math.ts';
import { faceUv } from '../paint/face.ts';
import { swatch } from '../paint/swatches.ts';
import { handOver } from '../rig/weights.ts';
import { type Part, surface, sweep } from './surface.ts';

const [CHIN, CROWN] = [1.232, 1.472];
const heights = [CHIN, 1.238, 1.252, 1.272, 1.297, 1.33, 1.37, 1.41, 1.445, CROWN];
const halfWidth = profile(heights, [0, 0.02, 0.049, 0.075, 0.091, 0.098, 0.1, 0.092, 0.068, 0]);
const front = profile(heights, [0.062, 0.076, 0.084, 0.089, 0.091, 0.089, 0.092, 0.084, 0.06, -0.005]);
const back = profile(heights, [0.062, 0.03, -0.005, -0.04, -0.068, -0.09, -0.1, -0.096, -0.072, -0.005]);

function skull(): Part {
  const part = surface('Face', 32, 36, (up, around) => {
    const y = lerp(CHIN, CROWN, lerp(up ** 1.5, smoothstep(up, 0, 1), 0.3));
    // Columns crowd towards the front, where the nose needs them.
    const turn = around * 2 - 1;
    const angle = Math.PI * turn * lerp(0.4, 1, Math.abs(turn));
    const x = Math.sin(angle) * halfWidth(y);
    const depth = Math.cos(angle) > 0 ? 1 - (1 - Math.cos(angle)) ** 1.3 : Math.cos(angle);
    const nose = depth > 0 ? 0.01 * Math.exp(-((x / 0.009) ** 2) - ((y - 1.289) / 0.011) ** 2) : 0;
    return {
      position: vec(x, y, lerp(back(y), front(y), (depth + 1) / 2) + nose),
      uv: faceUv(depth > 0 ? x : Math.sign(turn) * halfWidth(y), y),
      weights: { Head: 1 },
    };
  });
  // Normals lean towards those of an egg, so that the shadow's edge is one clean curve.
  for (const { normal, position } of part.vertices) {
    normal.lerp(vec(position.x, (position.y - 1.32) * 0.7, position.z + 0.01).normalize(), 0.7).normalize();
  }
  return part;
}

const neck = (): Part =>
  sweep('Skin', {
    rows: 8,
    sides: 14,
    path: (t) => vec(0, lerp(1.17, 1.29, t), lerp(-0.009, -0.002, t)),
    size: (t) => [0.026 + 0.014 * (1 - t) ** 5, 0.027 + 0.01 * (1 - t) ** 5],
    facing: () => vec(0, 0, 1),
    uv: (t) => swatch('neck', t),
    weights: (_, { y }) => handOver(y, 'UpperChest', ['Neck', 1.18, 1.215], ['Head', 1.23, 1.275]),
  });

export const head = (): Part[] => [skull(), neck()];
