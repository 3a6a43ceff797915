import { memo } from '../../util/memo.ts';
import { CONSTRAINT, CONSTRAINT_KINDS } from '../../vrm/handlers/node-constraint.ts';
import { asList, asObject, getAt, isObject, type Json, readIndex, readNumber, withExtension } from '../../vrm/json.ts';
import {
  always,
  check,
  type FieldFix,
  fieldFix,
  filePlace,
  nodePlace,
  type Subject,
  writeFieldFixes,
} from '../check.ts';

/** Read from the JSON, since the rig leaves out broken constraints. */
const storedConstraints = memo(({ doc, rig }: Subject) => {
  const { nodes } = rig.skeleton;
  return asList(rig.version === '1.0' ? doc.json.nodes : []).flatMap((stored, node) => {
    const extension = asObject(asObject(stored).extensions)[CONSTRAINT];
    if (extension === undefined) return [];
    const bodies = asObject(asObject(extension).constraint);
    const kind = CONSTRAINT_KINDS.find((name) => isObject(bodies[name]));
    const source = kind && readIndex(asObject(bodies[kind]).source, nodes.length);
    return { ...filePlace(`/nodes/${node}/extensions/${CONSTRAINT}`, nodes[node].name), node, bodies, kind, source };
  });
});

type Stored = ReturnType<typeof storedConstraints>[number];

const constraintsOf = (subject: Subject) => storedConstraints(subject).filter(({ kind }) => kind);

const remove = {
  label: 'Remove {count|it|them}',
  safe: always,
  apply(subject: Subject, places: Stored[]) {
    const fixes = places.map(({ node }) => {
      const pointer = `/nodes/${node}`;
      return fieldFix(
        filePlace(pointer),
        withExtension(asObject(getAt(subject.doc.json, pointer)), CONSTRAINT, undefined),
      );
    });
    return writeFieldFixes(subject, fixes);
  },
};

const AXES = { rollAxis: /^[XYZ]$/i, aimAxis: /^(Positive|Negative)[XYZ]$/i };

/** The fields that UniVRM cannot parse, each with what plays in its place. */
function unreadableFields({ rig }: Subject, place: Stored): FieldFix[] {
  const { bodies, kind, source, node } = place;
  if (!kind || source === undefined) return [];
  const body = asObject(bodies[kind]);
  const fix = (path: string, value: Json | undefined) =>
    fieldFix({ ...place, pointer: `${place.pointer}/constraint/${path}` }, value);
  const fixes = CONSTRAINT_KINDS.flatMap((other) =>
    bodies[other] === undefined || isObject(bodies[other]) ? [] : fix(other, undefined),
  );
  if (typeof body.source !== 'number') fixes.push(fix(`${kind}/source`, source));
  if (body.weight !== undefined && typeof body.weight !== 'number')
    fixes.push(fix(`${kind}/weight`, readNumber(body.weight) ?? 1));
  const key = kind === 'roll' ? 'rollAxis' : 'aimAxis';
  const stored = kind === 'rotation' ? undefined : body[key];
  if (stored !== undefined && !(typeof stored === 'string' && AXES[key].test(stored))) {
    const { axis = [1, 0, 0] } = rig.constraints.find((each) => each.node === node) ?? {};
    const sign = kind === 'roll' ? '' : axis.includes(1) ? 'Positive' : 'Negative';
    fixes.push(fix(`${kind}/${key}`, sign + 'XYZ'[axis.findIndex(Boolean)]));
  }
  return fixes;
}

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
  'constraint.empty': check({
    severity: 'error',
    message:
      '{count} {count|constraint is|constraints are} not a roll, an aim or a rotation ({names}), so UniVRM apps will not open the file, and three-vrm apps may not. Remove {count|it|them}, or set {count|it|them} again in your modelling tool.',
    find: (subject) => storedConstraints(subject).filter(({ kind }) => !kind),
    repair: remove,
  }),
  'constraint.source': check({
    severity: 'error',
    message:
      'Some bones are constrained to follow a bone that is not in the file ({names}), so UniVRM and three-vrm apps will not open it. Remove those constraints, or set them again in your modelling tool.',
    find: (subject) => constraintsOf(subject).filter(({ source }) => source === undefined),
    repair: remove,
  }),
  'constraint.value': check({
    severity: 'error',
    message:
      'Some constraints have a source, weight or axis in a form that cannot be read ({names}), so UniVRM apps will not open the file.',
    find: (subject) => constraintsOf(subject).flatMap((place) => unreadableFields(subject, place)),
    repair: { label: 'Rewrite as played here', safe: always, apply: writeFieldFixes },
  }),
  'constraint.joint': check({
    severity: 'warning',
    message:
      '{count} {count|bone has|bones have} both a constraint and a spring ({names}). The spring sets {count|it|them} last, so in three-vrm apps the constraint does nothing. Put it on a bone above the spring, in your modelling tool.',
    find({ rig }) {
      const constrained = new Set(rig.constraints.map(({ node }) => node));
      return rig.chains.flatMap(({ joints }) =>
        joints.flatMap((joint) => (constrained.has(joint.node) ? nodePlace(rig, joint) : [])),
      );
    },
  }),
  'constraint.loop': check({
    severity: 'error',
    message:
      'Some constraints follow each other in a circle, or follow a bone that they move ({names}), so three-vrm apps will not open the file. Break the circle in your modelling tool and export again.',
    find: deadlocked,
  }),
};
