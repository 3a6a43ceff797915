// The lines along which cloth can be seen to cross the body or other cloth, in one pose.

import { type Intersection, Intersector, MIDDLE } from '../../mesh/intersector.ts';
import type { Anatomy } from './anatomy.ts';
import { cutRulesOf, meshesOf, visibilityOf } from './cut-rules.ts';

/**
 * What the cloth goes through. A motion can force an arm through anything, so arms are counted apart. `cloth` is
 * another part, as a cape is to hair, and `tangle` is a skirt through itself.
 */
export type CutKind = 'body' | 'arm' | 'cloth' | 'tangle';

/** Poses the avatar's meshes, and visits each segment. Its `a` is on the cloth. */
export function forEachCut(
  anatomy: Anatomy,
  world: Float64Array,
  visit: (kind: CutKind, segment: Intersection) => void,
): void {
  const rules = cutRulesOf(anatomy);
  const { body, stillHair, skirt, hair, otherCloth } = meshesOf(anatomy);
  const all = [body, skirt, hair, otherCloth, stillHair].map((mesh) => mesh.pose(world));
  const [intersector, visibility] = [new Intersector(), visibilityOf(anatomy)];
  const isSeen = ({ line }: Intersection) => visibility.isSeen(line, MIDDLE, all);
  for (const cloth of [skirt, hair, otherCloth]) {
    intersector.forEach(cloth, body, (segment) => {
      if (rules.isCut(segment) && isSeen(segment)) visit(rules.isArm(segment) ? 'arm' : 'body', segment);
    });
  }
  for (const [a, b] of [
    [skirt, skirt],
    [hair, skirt],
    [hair, otherCloth],
    [otherCloth, skirt],
  ]) {
    intersector.forEach(a, b, (segment) => {
      if (rules.isTangle(segment) && isSeen(segment))
        visit(a === b ? 'tangle' : rules.isArm(segment) ? 'arm' : 'cloth', segment);
    });
  }
}
