import { memo } from '../../../util/memo.ts';
import { asList, asObject, extensionOf, isObject, readIndex } from '../../../vrm/json.ts';
import { check, filePlace, type Subject } from '../check.ts';

const NAME = 'VRMC_node_constraint';

/** Read from the JSON, since the rig leaves out broken constraints. */
const constraintsOf = memo(({ doc, rig }: Subject) => {
  const { nodes } = rig.skeleton;
  return asList(rig.version === '1.0' ? doc.json.nodes : []).flatMap((stored, node) => {
    const constraint = asObject(extensionOf(stored, NAME)?.constraint);
    const kind = ['roll', 'aim', 'rotation'].find((name) => isObject(constraint[name]));
    if (!kind) return [];
    const source = readIndex(asObject(constraint[kind]).source, nodes.length);
    return { ...filePlace(`/nodes/${node}/extensions/${NAME}`, nodes[node].name), node, kind, source };
  });
});

/**
 * The constraints that can never run. In three-vrm each waits for those on its source and on the source's ancestors.
 */
function deadlocked(subject: Subject) {
  const constraints = constraintsOf(subject);
  if (constraints.length === 0) return [];
  const { nodes } = subject.rig.skeleton;
  // There is one task for each node's transform, and then one for each constraint.
  const waits = new Uint32Array(nodes.length + constraints.length);
  const waiters = Array.from(waits, (): number[] => []);
  function wait(task: number, on = -1): void {
    if (on < 0) return;
    waits[task]++;
    waiters[on].push(task);
  }
  for (const [node, { parent }] of nodes.entries()) wait(node, parent);
  constraints.forEach(({ node, kind, source }, i) => {
    wait(node, nodes.length + i);
    wait(nodes.length + i, source);
    if (kind === 'aim') wait(nodes.length + i, nodes[node].parent);
  });
  const done = [...waits.keys()].filter((task) => waits[task] === 0);
  for (const task of done) for (const next of waiters[task]) if (--waits[next] === 0) done.push(next);
  return constraints.filter((_, i) => waits[nodes.length + i] > 0);
}

export const constraint = {
  'constraint.source': check({
    severity: 'error',
    message:
      'Some bones are constrained to follow a bone that is not in the file ({names}), so three-vrm apps will not open it. Set or remove those constraints in your modelling tool and export again.',
    find: (subject) => constraintsOf(subject).filter(({ source }) => source === undefined),
  }),
  'constraint.loop': check({
    severity: 'error',
    message:
      'Some constraints follow each other in a circle, or follow a bone that they move ({names}), so three-vrm apps will not open the file. Break the circle in your modelling tool and export again.',
    find: deadlocked,
  }),
};
