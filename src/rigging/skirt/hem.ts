// A long or tight garment that is weighted to the legs already sits and strides well, which chains from the hips would
// undo. So only its hem swings, on chains that hang from the legs. While those are straight, it bends as it did.

import { skinOf } from '../../mesh/skin.ts';
import { pointAt, restPositions } from '../../mesh/surface.ts';
import { bodyOf } from '../../sim/body.ts';
import { smoothRamp } from '../../sim/motions/curves.ts';
import { maxBy, minBy, spreadOf, sumBy } from '../../util/arrays.ts';
import { transformPoint } from '../../util/math.ts';
import type { VrmDocument } from '../../vrm/document.ts';
import { bodyBones } from '../../vrm/skeleton.ts';
import type { Influences } from '../reweight.ts';
import type { SkirtChain } from './chains.ts';
import { type Garment, isLong } from './garment.ts';
import { HEM } from './parameters.ts';
import { polarOf, turnsApart } from './polar.ts';
import { recipeIn } from './recipe.ts';
import type { SkirtBone } from './weights.ts';

type Segment = 'UpperLeg' | 'LowerLeg';

/** The lower part of a garment, and the part of each leg that carries it. */
export interface Hem extends Garment {
  segment: Segment;
}

export const legAt = (turn: number, { segment }: Hem) => `${turn < 0.5 ? 'left' : 'right'}${segment}` as const;

const heightAt = ({ middle, bottom }: Garment, share: number) => middle[1] + share * (bottom - middle[1]);

/** Whether it has no bones, and narrows toward the hem. It could not hang free from the hips. */
function isTight(garment: Garment): boolean {
  const radiusIn = (from: number, to: number) =>
    spreadOf(
      garment.points
        .filter(({ y }) => y < heightAt(garment, from) && y > heightAt(garment, to))
        .map(({ radius }) => radius),
    ).mean;
  return !!garment.still && radiusIn(HEM.lowest, 1) < radiusIn(0, 1 - HEM.lowest);
}

/** Each vertex's place, and its weights with those of the garment's chains given to the bones that they hang from. */
function stillVertices(doc: VrmDocument, { nodes, shares, middle }: Garment) {
  const [{ skeleton }, rest, { slots, weights, bones }] = [doc.rig, restPositions(doc.source), skinOf(doc).surface];
  return [...shares].map(([vertex, share]) => {
    const own: Influences<number> = new Map();
    for (const i of [0, 1, 2, 3].map((k) => 4 * vertex + k).filter((at) => weights[at] > 0)) {
      const { node } = bones[slots[i]];
      const bone = nodes.has(node) ? (skeleton.humanBones.get(bodyBones(skeleton)[node] ?? 'hips') as number) : node;
      own.set(bone, (own.get(bone) ?? 0) + weights[i]);
    }
    return { vertex, share, own, ...polarOf(transformPoint(bodyOf(doc.rig).toBody, pointAt(rest, vertex)), middle) };
  });
}

/** Nothing where the legs do not carry the garment's lower part. */
export function hemOf(doc: VrmDocument, garment: Garment): Hem | undefined {
  const names = bodyBones(doc.rig.skeleton);
  const low = stillVertices(doc, garment).filter(({ y }) => y < heightAt(garment, HEM.lowest));
  const weightOn = (segment: Segment) =>
    sumBy(low, ({ own }) => sumBy([...own], ([node, weight]) => (names[node]?.endsWith(segment) ? weight : 0)));
  if (weightOn('UpperLeg') + weightOn('LowerLeg') <= HEM.onLegs * low.length) return undefined;
  const segment = maxBy(['UpperLeg', 'LowerLeg'] as const, weightOn) as Segment;
  const top = heightAt(garment, HEM.from[segment]);
  return { ...garment, segment, top, points: garment.points.filter(({ y }) => y < top) };
}

/** The hem, if it is all that should swing. After a rebuild from the hips, the author's weights are gone. */
export function usualHemOf(doc: VrmDocument, garment: Garment): Hem | undefined {
  const known = recipeIn(doc);
  if (known) return known.hemOnly ? hemOf(doc, garment) : undefined;
  if (!isLong(doc, garment)) return isTight(garment) ? hemOf(doc, garment) : undefined;
  // A long dress that only the thighs carry stands out like a tube when seated.
  const hem = hemOf(doc, garment);
  return hem?.segment === 'LowerLeg' ? hem : undefined;
}

/** A share of each vertex's weight on a leg passes to the nearest chains of that leg. */
export function hemWeights(doc: VrmDocument, hem: Hem, chains: SkirtChain[]): Map<number, Influences<SkirtBone>> {
  const names = bodyBones(doc.rig.skeleton);
  return new Map(
    stillVertices(doc, hem).map(({ vertex, share, own, turn, y }) => {
      const swung = share * smoothRamp(hem.top - y, 0, hem.top - hem.bottom);
      const groups = [...own].map(([node, weight]): [SkirtBone, number][] => {
        const moved = chains.flatMap((chain, i): [SkirtBone, number][] => {
          const nearness = 1 - chains.length * turnsApart(turn, chain.turn);
          return nearness > 0 && legAt(chain.turn, hem) === names[node] ? [[`${i} 0`, weight * swung * nearness]] : [];
        });
        const all: [SkirtBone, number][] = [[node, weight - sumBy(moved, ([, part]) => part)], ...moved];
        return all.filter(([, part]) => part > 0).sort((a, b) => b[1] - a[1]);
      });
      // Only four fit. The least joins another on its own leg, so that no weight passes between the body's bones.
      while (groups.flat().length > 4) {
        const group = minBy(groups, (each) => (each.length > 1 ? each[each.length - 1][1] : Infinity)) ?? [];
        group[0][1] += group.pop()?.[1] ?? 0;
      }
      return [vertex, new Map(groups.flat())];
    }),
  );
}
