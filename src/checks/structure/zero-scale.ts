import { readIndex } from '../../vrm/json.ts';
import { allJoints, rootOf } from '../../vrm/rig.ts';
import {
  always,
  chainPlace,
  check,
  fieldFix,
  nodePlace,
  removePlaces,
  removeRoots,
  type Subject,
  writeFieldFixes,
} from '../check.ts';
import { entriesOf } from '../entries.ts';

/** A test of whether a node's matrix has no inverse. */
function flatness({ rig: { skeleton } }: Subject): (node: number) => boolean {
  const flat = new Uint8Array(skeleton.nodes.length);
  for (const node of skeleton.order) {
    const { parent, scale } = skeleton.nodes[node];
    flat[node] = flat[parent] || (scale.includes(0) ? 1 : 0);
  }
  return (node) => flat[node] === 1;
}

const WHY =
  'scaled to nothing ({names}). three-vrm apps cannot calculate with that, and the mesh there tears or vanishes.';

export const zeroScale = {
  'zero-scale.joint': check({
    severity: 'error',
    message: `Springs swing bones that are ${WHY}`,
    find(subject) {
      const { rig } = subject;
      const isFlat = flatness(subject);
      if (rig.version === '0.x') {
        return rig.chains
          .filter((chain) => isFlat(rootOf(chain)))
          .map((chain) => ({ ...chainPlace(chain), id: chain.id }));
      }
      // The first joint with zero scale may stay, as the tip of the bone before it.
      return rig.chains.flatMap((chain) => {
        const first = chain.joints.findIndex((joint) => isFlat(joint.node));
        const rest = first < 0 ? [] : allJoints(chain).slice(first > 0 ? first + 1 : 0);
        return rest.map((joint) => ({ ...nodePlace(rig, joint), id: joint.id }));
      });
    },
    repair: {
      label: 'Take them out of the springs',
      safe: always,
      apply: (subject, places) => (subject.rig.version === '1.0' ? removePlaces : removeRoots)(subject, places),
    },
  }),
  'zero-scale.inner': check({
    severity: 'error',
    message: `Strands contain bones that are ${WHY} Give them a scale in your modelling tool and export again.`,
    find(subject) {
      const { rig } = subject;
      const isFlat = flatness(subject);
      const chains = rig.version === '0.x' ? rig.chains.filter((chain) => !isFlat(rootOf(chain))) : [];
      return chains.flatMap((chain) => chain.joints.filter(({ node }) => isFlat(node))).map((j) => nodePlace(rig, j));
    },
  }),
  'zero-scale.center': check({
    severity: 'error',
    message: `Springs have a center that is ${WHY}`,
    find(subject) {
      const { version, skeleton } = subject.rig;
      const isFlat = flatness(subject);
      return entriesOf(subject)
        .springs.filter(({ json }) => isFlat(readIndex(json.center, skeleton.nodes.length) ?? -1))
        .map((spring) => fieldFix(spring, version === '0.x' ? -1 : undefined, 'center'));
    },
    repair: { label: 'Clear the center', safe: always, apply: writeFieldFixes },
  }),
};
