import { asList } from '../../../vrm/json.ts';
import { weightedNodes } from '../../../vrm/meshes.ts';
import { chainPlace, check } from '../check.ts';
import { swingingChains, usedColliders } from '../swinging.ts';

export const unweighted = {
  unweighted: check({
    severity: 'warning',
    message:
      'No part of the mesh follows {count} {count|strand|strands} ({names}), so {count|it swings|they swing} unseen in every app. Paint weights for those bones in your modelling tool, or delete the {count|strand|strands}.',
    find(subject) {
      const { doc, rig } = subject;
      const chains = swingingChains(subject);
      const weighted = chains.length > 0 && asList(doc.json.meshes).length > 0 && weightedNodes(doc.source);
      if (!weighted) return [];
      // A strand also has a visible effect if a constraint follows it, or if it carries a collider.
      const shows = new Set([
        ...weighted,
        ...rig.constraints.map(({ source }) => source),
        ...usedColliders(subject).map(({ node }) => node),
      ]);
      const { nodes, order } = rig.skeleton;
      for (const node of order.toReversed()) if (shows.has(node)) shows.add(nodes[node].parent);
      return chains.filter(({ joints }) => !joints.some(({ node }) => shows.has(node))).map(chainPlace);
    },
  }),
};
