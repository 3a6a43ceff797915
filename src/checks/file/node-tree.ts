import { asList, asObject, readIndex } from '../../vrm/json.ts';
import { rootOf } from '../../vrm/rig.ts';
import { chainPlace, check, filePlace } from '../check.ts';
import { swingingChains } from '../swinging.ts';

export const nodeTree = {
  'node-tree.parents': check({
    severity: 'warning',
    message:
      'Some bones hang from two parents at once ({names}). Sway uses the first and an app may use the other, which pulls the mesh out of place. Give each one parent in your modelling tool and export again.',
    find: ({ doc, rig }) =>
      asList(doc.json.nodes).flatMap((node, parent) =>
        asList(asObject(node).children).flatMap((stored, i) => {
          const { nodes } = rig.skeleton;
          const child = nodes[readIndex(stored, nodes.length) ?? -1];
          return child && child.parent !== parent ? filePlace(`/nodes/${parent}/children/${i}`, child.name) : [];
        }),
      ),
  }),
  'node-tree.loose': check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|strand is|strands are} not attached to anything in the scene ({names}), so in three-vrm apps {count|it stays|they stay} behind when the avatar moves. Parent {count|it|them} to a bone of the body in your modelling tool and export again.',
    find(subject) {
      const { json } = subject.doc;
      const { nodes, order } = subject.rig.skeleton;
      const roots = asList(json.scenes).flatMap((scene) => asList(asObject(scene).nodes));
      if (roots.length === 0) return [];
      const shown = new Set(roots.map((root) => readIndex(root, nodes.length)));
      for (const node of order) if (shown.has(nodes[node].parent)) shown.add(node);
      return swingingChains(subject).flatMap((chain) => (shown.has(rootOf(chain)) ? [] : chainPlace(chain)));
    },
  }),
};
