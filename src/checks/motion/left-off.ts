import { weightedNodes } from '../../mesh/skin.ts';
import { canSwing, valuesOfEnd } from '../../rigging/make-springs.ts';
import { carriesMesh } from '../../rigging/sizing.ts';
import { itemAt } from '../../vrm/accessors.ts';
import { itemWith } from '../../vrm/edits/draft.ts';
import { roleOf } from '../../vrm/edits/draft-nodes.ts';
import { restructure } from '../../vrm/edits/restructure.ts';
import { newJoint } from '../../vrm/edits/springs.ts';
import { writtenValues } from '../../vrm/handlers/index.ts';
import type { Joint } from '../../vrm/rig.ts';
import { chainPlace, check, never, type Subject } from '../check.ts';
import { swingingChains } from '../swinging.ts';

/** Each 1.0 chain that stops while its strand goes on, with the bones from there to just past the last weighted one. */
function stopsShort(subject: Subject) {
  const { doc, rig } = subject;
  const { nodes } = rig.skeleton;
  const weighted = rig.version === '1.0' ? weightedNodes(doc) : undefined;
  const constrained = new Set(rig.constraints.map(({ node }) => node));
  const nextOf = (node: number) => {
    const free = nodes[node].children.filter(
      (child) => canSwing(doc, child) && roleOf(nodes[child].name, nodes[node].name) !== 'colliders',
    );
    return free.find((child) => carriesMesh(doc, child)) ?? free.at(0);
  };
  return (weighted ? swingingChains(subject) : []).flatMap((chain) => {
    const line = [(chain.end as Joint).node];
    for (let next = nextOf(line[0]); next !== undefined; next = nextOf(next)) line.push(next);
    // Bones that follow a joint by constraints move with it, and a spring would override them.
    if (line.some((node) => constrained.has(node))) return [];
    // A node that holds a mesh of its own is an ornament, which is meant to ride along.
    const isBone = (node: number) => weighted?.has(node) && itemAt(doc.json.nodes, node)?.mesh === undefined;
    const rest = line.slice(1, line.findLastIndex(isBone) + 2);
    return rest.length > 0 ? { ...chainPlace(chain), chain, rest } : [];
  });
}

export const leftOff = {
  'left-off': check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{count} {count|spring stops|springs stop} before the end of the strand ({names}). The last joint or the bones past it move mesh, and they stay stiff in every app.',
    find: stopsShort,
    repair: {
      label: 'Add the bones to the {count|spring|springs}',
      safe: never,
      apply: ({ doc }, places) =>
        restructure(doc, (draft) => {
          for (const { chain, rest } of places) {
            const values = valuesOfEnd(chain);
            const spring = itemWith(draft.springs, chain.id);
            const last = itemWith(spring.joints, (chain.end as Joint).id);
            last.json = writtenValues('1.0', last.json, values);
            spring.joints = [...spring.joints, ...rest.map((node) => newJoint(draft, node, values))];
          }
        }),
    },
  }),
};
