// The lines along which cloth can be seen to cross the body, or a skirt itself, in one pose.

import { type Intersection, Intersector, MIDDLE } from '../../mesh/intersector.ts';
import type { Anatomy } from './anatomy.ts';
import { cutRulesOf, meshesOf, visibilityOf } from './cut-rules.ts';

/** What the cloth goes through. A motion can force an arm through anything, so arms are counted apart. */
export type CutKind = 'body' | 'arm' | 'tangle';

/** Poses the avatar's meshes, and visits each segment. Its `a` is on the cloth. */
export function forEachCut(
  anatomy: Anatomy,
  world: Float64Array,
  visit: (kind: CutKind, segment: Intersection) => void,
): void {
  const rules = cutRulesOf(anatomy);
  const { body, stillHair, skirt, otherCloth } = meshesOf(anatomy);
  const all = [body, skirt, otherCloth, stillHair].map((mesh) => mesh.pose(world));
  const [intersector, visibility] = [new Intersector(), visibilityOf(anatomy)];
  const isSeen = ({ line }: Intersection) => visibility.isSeen(line, MIDDLE, all);
  for (const cloth of [skirt, otherCloth]) {
    intersector.forEach(cloth, body, (segment) => {
      if (rules.isCut(segment) && isSeen(segment)) visit(rules.isArm(segment) ? 'arm' : 'body', segment);
    });
  }
  intersector.forEach(skirt, skirt, (segment) => {
    if (rules.isTangle(segment) && isSeen(segment)) visit('tangle', segment);
  });
}
