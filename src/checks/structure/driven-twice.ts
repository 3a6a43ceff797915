import { isBone } from '../../vrm/humanoid.ts';
import { allJoints, type Chain, rootOf } from '../../vrm/rig.ts';
import { chainPlace, check, never, nodePlace, removePlaces, removeRoots, type Subject } from '../check.ts';

/** The items whose key an earlier one had. */
function repeats<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[] {
  const seen = new Set<unknown>();
  return items.filter((item) => seen.size === seen.add(keyOf(item)).size);
}

const repeatedInGroup = ({ rig }: Subject): Chain[] =>
  rig.version === '0.x' ? repeats(rig.chains, (chain) => `${chain.spring.id} ${rootOf(chain)}`) : [];

/** The joints on humanoid bones whose roles match. */
function humanoidJoints({ rig }: Subject, matches: (bone: string) => boolean) {
  const roles = [...rig.skeleton.humanBones].filter(([role]) => matches(role));
  const nodes = new Set(roles.map(([, node]) => node));
  const joints = rig.chains.flatMap((chain) => chain.joints).filter(({ node }) => nodes.has(node));
  return joints.map((joint) => nodePlace(rig, joint));
}

export const drivenTwice = {
  'driven-twice.joint': check({
    severity: 'warning',
    message:
      '{count} {count|joint is|joints are} on a bone that an earlier joint has too ({names}). UniVRM apps drop the later joint, and three-vrm apps run both, which may jitter.',
    find: ({ rig }) =>
      repeats(rig.version === '1.0' ? rig.chains.flatMap(allJoints) : [], (joint) => joint.node).map((joint) => ({
        ...nodePlace(rig, joint),
        id: joint.id,
      })),
    repair: {
      label: 'Remove the later {count|joint|joints}',
      safe: ({ runtime }) => runtime.repeats === 'dropped',
      apply: removePlaces,
    },
  }),
  'driven-twice.root': check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand is|strands are} listed twice in one bone group ({names}). UniVRM apps run each once, and three-vrm apps twice, which may jitter.',
    find: (subject) => repeatedInGroup(subject).map(chainPlace),
    repair: {
      label: 'Remove the {count|repeat|repeats}',
      safe: ({ runtime }) => runtime.repeats === 'dropped-in-group',
      apply: removeRoots,
    },
  }),
  'driven-twice.nested': check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand is|strands are} listed more than once ({names}). In VRM 0.x a root takes all the bones under it, and may be in only one bone group. In every app the listings fight, and one set of values is lost.',
    find(subject) {
      const known = new Set(repeatedInGroup(subject));
      const chains = subject.rig.version === '0.x' ? subject.rig.chains.filter((chain) => !known.has(chain)) : [];
      const inner = new Set(chains.flatMap((chain) => chain.joints.slice(1).map((joint) => joint.node)));
      // Of duplicate roots the last is written last, so it is the one that takes effect.
      const overwritten = new Set(repeats(chains.toReversed(), rootOf));
      return chains.filter((chain) => inner.has(rootOf(chain)) || overwritten.has(chain)).map(chainPlace);
    },
    repair: { label: 'Remove the extra roots', safe: never, apply: removeRoots },
  }),
  'driven-twice.humanoid': check({
    severity: 'warning',
    message:
      'Springs drive {count|a bone|bones} that the humanoid uses too ({names}). In every app the spring overrides tracking and animation there, and the body part dangles. Start the spring at a bone of the hair or clothes, or correct the humanoid in your modelling tool.',
    find: (subject) => humanoidJoints(subject, (bone) => !isBone(bone, 'jaw', 'eye')),
  }),
  'driven-twice.eye': check({
    severity: 'warning',
    message:
      'The humanoid takes {names} for an eye. Exporters guess so when an avatar has no eye bones. Apps that move the gaze will turn it, against its spring. Clear the eyes in the humanoid in your modelling tool.',
    find: (subject) => humanoidJoints(subject, (bone) => isBone(bone, 'eye')),
  }),
  'driven-twice.jaw': check({
    severity: 'note',
    message:
      'The humanoid takes {names} for the jaw, so a motion that moves the jaw will tug at it. Most apps never do. Exporters guess so for hair that hangs over the face. Clear the jaw in the humanoid in your modelling tool.',
    find: (subject) => humanoidJoints(subject, (bone) => isBone(bone, 'jaw')),
  }),
};
