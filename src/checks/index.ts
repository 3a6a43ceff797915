import { app } from './app.ts';
import { bareNan } from './file/bare-nan.ts';
import { constraint } from './file/constraint.ts';
import { container } from './file/container.ts';
import { declaration } from './file/declaration.ts';
import { gltf } from './file/gltf.ts';
import { humanoid } from './file/humanoid.ts';
import { licence } from './file/licence.ts';
import { nodeTransform } from './file/node-transform.ts';
import { nodeTree } from './file/node-tree.ts';
import { specVersion } from './file/spec-version.ts';
import { twoVersions } from './file/two-versions.ts';
import { unread } from './file/unread.ts';
import { appsDiffer } from './motion/apps-differ.ts';
import { circular } from './motion/circular.ts';
import { idleCollider } from './motion/idle-collider.ts';
import { leftOff } from './motion/left-off.ts';
import { limp } from './motion/limp.ts';
import { neverSettles } from './motion/never-settles.ts';
import { noCenter } from './motion/no-center.ts';
import { rigid } from './motion/rigid.ts';
import { startsInside } from './motion/starts-inside.ts';
import { strayCollider } from './motion/stray-collider.ts';
import { unweighted } from './motion/unweighted.ts';
import { wrongCenter } from './motion/wrong-center.ts';
import { badReference } from './structure/bad-reference.ts';
import { brokenChain } from './structure/broken-chain.ts';
import { colliderShape } from './structure/collider-shape.ts';
import { deadCenter } from './structure/dead-center.ts';
import { draftLimit } from './structure/draft-limit.ts';
import { drivenTwice } from './structure/driven-twice.ts';
import { empty } from './structure/empty.ts';
import { gravityDirection } from './structure/gravity-direction.ts';
import { missingField } from './structure/missing-field.ts';
import { misspelt } from './structure/misspelt.ts';
import { outOfRange } from './structure/out-of-range.ts';
import { singleJoint } from './structure/single-joint.ts';
import { strayEntry } from './structure/stray-entry.ts';
import { tooLarge } from './structure/too-large.ts';
import { wrongType } from './structure/wrong-type.ts';
import { zeroScale } from './structure/zero-scale.ts';

/**
 * Every check, by its key: the rule's name, then a dot and the case where a rule has several. Repairs run in this
 * order, so unreadable data is repaired first, and no field is added to a part that is about to be removed.
 */
export const CHECKS = {
  ...app,
  ...container,
  ...bareNan,
  ...gltf,
  ...unread,
  ...nodeTree,
  ...nodeTransform,
  ...constraint,
  ...licence,
  ...humanoid,
  ...twoVersions,
  ...wrongType,
  ...strayEntry,
  ...badReference,
  ...colliderShape,
  ...zeroScale,
  ...drivenTwice,
  ...empty,
  ...misspelt,
  ...missingField,
  ...draftLimit,
  ...tooLarge,
  ...gravityDirection,
  ...deadCenter,
  ...specVersion,
  ...declaration,
  ...outOfRange,
  ...singleJoint,
  ...brokenChain,
  ...leftOff,
  ...unweighted,
  ...rigid,
  ...limp,
  ...startsInside,
  ...neverSettles,
  ...circular,
  ...idleCollider,
  ...strayCollider,
  ...wrongCenter,
  ...appsDiffer,
  ...noCenter,
};

export type FindingKey = keyof typeof CHECKS;
