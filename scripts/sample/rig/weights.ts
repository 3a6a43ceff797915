import { at, lerp, smoothstep } from '../math.ts';
import type { Chain, Fan } from './chains.ts';

/** Skin weights by bone name. They sum to 1. */
export type Weights = Record<string, number>;

function mix(from: Weights, to: Weights, share: number): Weights {
  const names = Object.keys({ ...from, ...to });
  return Object.fromEntries(names.map((name) => [name, lerp(from[name] ?? 0, to[name] ?? 0, share)]));
}

/** Hands the skin over from bone to bone, each across its own interval of `key`. */
export function handOver(key: number, first: string, ...rest: [bone: string, from: number, to: number][]): Weights {
  let weights: Weights = { [first]: 1 };
  for (const [bone, from, to] of rest) {
    const share = smoothstep((key - from) / (to - from), 0, 1);
    if (share === 1) weights = { [bone]: 1 };
    else if (share > 0) weights = mix(weights, { [bone]: 1 }, share);
  }
  return weights;
}

/** The weights at `t` along a chain's guide. The end node gets none. */
export function alongChain(chain: Chain, t: number): Weights {
  const step = (1 - chain.start) / (chain.bones.length - 1);
  const joints = chain.bones.slice(0, -1).map((bone, index): [string, number, number] => {
    const middle = chain.start + index * step;
    return [bone.name, Math.max(middle - step / 2, chain.start / 2), middle + step / 2];
  });
  return handOver(t, chain.parent, ...joints);
}

/** The weights at `t` down a fan, shared between the chains on either side of `azimuth`. */
export function acrossFan(fan: Fan, azimuth: number, t: number): Weights {
  const next = fan.findIndex((member) => member.azimuth > azimuth);
  if (next <= 0) return alongChain(at(fan, next === 0 ? 0 : fan.length - 1).chain, t);
  const [from, to] = [at(fan, next - 1), at(fan, next)];
  const share = (azimuth - from.azimuth) / (to.azimuth - from.azimuth);
  return mix(alongChain(from.chain, t), alongChain(to.chain, t), share);
}
