// A rebuilt skirt's weights: between the two nearest chains and their two nearest bones, fading into the body's own at
// the top.

import { skinOf } from '../../mesh/skin.ts';
import { pointAt, restPositions } from '../../mesh/surface.ts';
import { bodyOf } from '../../sim/body.ts';
import { smoothRamp, wrap } from '../../sim/motions/curves.ts';
import { mix } from '../../sim/motions/posture.ts';
import { clamp, transformPoint, type Vec3 } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import type { Influences } from '../reweight.ts';
import type { SkirtChain } from './chains.ts';
import type { Garment } from './garment.ts';
import { SKIRT } from './parameters.ts';
import { polarOf, turnsApart } from './polar.ts';
import type { SkirtRecipe } from './recipe.ts';

/** A joint by its chain and row, a leg's carrier by that leg's bone, or one of the file's nodes. */
export type SkirtBone = `${number} ${number}` | `${'left' | 'right'}${'Upper' | 'Lower'}Leg` | number;

/** For each of the garment's welded vertices. */
export function skirtWeights(doc: VrmDocument, garment: Garment, chains: SkirtChain[], recipe: SkirtRecipe) {
  const { middle, top, nodes, shares } = garment;
  const [body, rest, { slots, weights, bones }] = [bodyOf(doc.rig), restPositions(doc.source), skinOf(doc).surface];
  const { metre } = body;
  const hips = doc.rig.skeleton.humanBones.get('hips') as number;
  const knee = (body.positionOf('leftLowerLeg') as Vec3)[1];
  const blend = mix<Record<keyof typeof SKIRT.loose, number>>(SKIRT.loose, SKIRT.clinging, recipe.cling);

  function weightsOf(vertex: number, follows: number): Influences<SkirtBone> {
    const found: Influences<SkirtBone> = new Map();
    const add = (bone: SkirtBone, weight: number) => found.set(bone, (found.get(bone) ?? 0) + weight);
    const place = transformPoint(body.toBody, pointAt(rest, vertex));
    const { turn, y } = polarOf(place, middle);
    const share = follows * smoothRamp(top - y, 0, SKIRT.fade * metre);

    const kept = [0, 1, 2, 3]
      .map((k) => 4 * vertex + k)
      .filter((i) => weights[i] > 0 && !nodes.has(bones[slots[i]].node));
    for (const i of kept) add(bones[slots[i]].node, (1 - share) * weights[i]);
    add(hips, (1 - share) * kept.reduce((left, i) => left - weights[i], 1));

    const behind = smoothRamp(360 * turnsApart(turn, 0), SKIRT.frontUpTo, SKIRT.backFrom);
    const below = smoothRamp((middle[1] - y) / metre, -SKIRT.carriedFrom, SKIRT.carriedBelow);
    // The front of a long dress is carried from its top, or the chains above would fold it over itself.
    const carried = (1 - behind) * Math.max(below, recipe.front) * recipe.front + behind * below * recipe.back;
    const onLeft = smoothRamp((place[0] - middle[0]) / metre, -blend.legs, blend.legs);
    const onShin = smoothRamp((knee - y) / metre, -blend.knee, blend.knee);
    for (const [side, onSide] of [
      ['left', onLeft],
      ['right', 1 - onLeft],
    ] as const) {
      add(`${side}UpperLeg`, share * carried * onSide * (1 - onShin));
      add(`${side}LowerLeg`, share * carried * onSide * onShin);
    }

    const round = turn * chains.length - 0.5;
    for (const index of [Math.floor(round), Math.floor(round) + 1]) {
      const chain = wrap(index, chains.length);
      const { places } = chains[chain];
      const along = clamp((top - y) / (top - places[1][1]) - 0.5, 0, places.length - 2);
      for (const row of [Math.floor(along), Math.floor(along) + 1])
        add(`${chain} ${row}`, share * (1 - carried) * (1 - Math.abs(round - index)) * (1 - Math.abs(along - row)));
    }
    return found;
  }
  return new Map([...shares].map(([vertex, share]) => [vertex, weightsOf(vertex, share)]));
}
