// What the chosen app will do with this file. With no app chosen, these find nothing.

import { carriesMesh } from '../rigging/sizing.ts';
import { collidersAtRest, distanceToAxis } from '../rigging/world-colliders.ts';
import { APPS, type Counted, countsOf, type Feature, limitsOfApp } from '../sim/apps.ts';
import { bonesOf } from '../sim/bones.ts';
import { runtimeFor } from '../sim/runtimes.ts';
import { groupBy } from '../util/arrays.ts';
import { cross, length, sub } from '../util/math.ts';
import { SPRINGS_V1 } from '../vrm/handlers/spring-bone.ts';
import { sameJson } from '../vrm/json.ts';
import { chainPlace, check, filePlace, nodePlace, type Place, type Subject } from './check.ts';
import { bonesAtRest, limitedJoints, usedColliders } from './swinging.ts';

const USES: Record<Feature, (subject: Subject) => Place[]> = {
  limits: limitedJoints,
  extendedColliders: (subject) =>
    usedColliders(subject)
      .filter(({ extended, shape }) => extended && (shape?.kind === 'plane' || shape?.inside))
      .map((collider) => nodePlace(subject.rig, collider)),
};

const using = (feature: Feature, answer: 'ignores' | 'unknown') => (subject: Subject) =>
  subject.app && APPS[subject.app].features?.[feature] === answer ? USES[feature](subject) : [];

/** The chains with a bone that moves mesh in the 0.x runtime, and that the migration leaves stiff or gives other values. */
function changedByMigration(subject: Subject): Place[] {
  const { doc, rig, runtime, app } = subject;
  if (!app || !runtime.migrates) return [];
  const played = new Map(bonesAtRest(subject).map(({ joint }) => [joint.node, joint.settings.values]));
  const before = groupBy(bonesOf(rig, runtimeFor('univrm', '0.x')), ({ node }) => node);
  return [...before].flatMap(([node, bones]) => {
    const chain = rig.chains[bones[bones.length - 1].chain];
    const isSame = sameJson(played.get(node), chain.joints[0].settings.values);
    return isSame || !carriesMesh(doc, node) ? [] : chainPlace(chain);
  });
}

/** The capsules that are clear of a resting tail, until their axis is drawn on past their ends. */
function endlessThroughStrands(subject: Subject): Place[] {
  const { rig, runtime, app } = subject;
  if (!app || !runtime.endlessCapsules) return [];
  const solids = collidersAtRest(rig, runtime);
  const met = bonesAtRest(subject).flatMap(({ tip, values, wiring }) =>
    wiring.colliders.filter((index) => {
      const { start, span, radius } = solids[index];
      const reach = radius + values.hitRadius;
      const offAxis = length(cross(sub(tip, start), span)) / length(span);
      return offAxis < reach && distanceToAxis(solids[index], tip) >= reach;
    }),
  );
  return [...new Set(met)].map((index) => nodePlace(rig, rig.colliders[index]));
}

/** Every limit that is known comes from a third party. */
const tooMany = (counted: Counted, noun: string, pointer: string, advice: string) =>
  check({
    severity: 'warning',
    message: `{app} is reported to take up to {most} ${noun}, and this file has {amount}. ${advice}`,
    find({ app, doc }) {
      const most = limitsOfApp(app, doc.rig.version)?.[counted];
      if (most === undefined) return [];
      const amount = countsOf(doc)[counted];
      return amount > most ? [{ ...filePlace(pointer), amount, most }] : [];
    },
    values: ([{ amount, most }]) => ({ amount, most }),
  });

const WITHIN_LIMITS = 'Use Fit the limits, or vrm-sway convert --app.';
const IN_A_MODELLING_TOOL = 'Reduce them in your modelling tool, or as you export from VRoid Studio.';

export const app = {
  'app.version': check({
    severity: 'error',
    message: '{app} does not open VRM 1.0 files. Convert it to VRM 0.x: in the File menu, or with vrm-sway convert.',
    find: ({ app, rig }) => (app && !APPS[app].opens[rig.version] ? [filePlace('/extensions')] : []),
  }),
  'app.limits': check({
    severity: 'warning',
    message:
      '{app} ignores angle limits, which {count} {count|joint has|joints have} ({names}). The swing is wider there. Hold those parts with colliders or more stiffness instead.',
    find: using('limits', 'ignores'),
  }),
  'app.shapes': check({
    severity: 'warning',
    message:
      '{app} ignores planes and inside colliders, of which this file uses {count} ({names}). It plays their stand-in shapes, and an inside collider holds nothing. Use spheres or capsules instead.',
    find: using('extendedColliders', 'ignores'),
  }),
  'app.capsules': check({
    severity: 'warning',
    message:
      'In {app} a capsule goes on past its ends, and {count} would then run through hair or cloth ({names}). It pushes them aside there. Turn {count|it|them} away, or use a row of spheres.',
    find: endlessThroughStrands,
  }),
  'app.unknown': check({
    severity: 'note',
    message:
      'It is not known whether {app} plays angle limits, planes and inside colliders, which this file uses ({names}). Try it there before you rely on them.',
    find: (subject) => [...using('limits', 'unknown')(subject), ...using('extendedColliders', 'unknown')(subject)],
  }),
  'app.migration': check({
    severity: 'warning',
    countsStrands: true,
    message:
      '{app} converts a VRM 0.x file to 1.0, and then plays {count} {count|strand|strands} differently ({names}). The first bone of a side branch stays stiff, and a bone in two bone groups gets the values of the first. List each bone once, and give a branch a short first bone in your modelling tool.',
    find: changedByMigration,
  }),
  'app.joints': tooMany('joints', 'spring joints', `${SPRINGS_V1}/springs`, WITHIN_LIMITS),
  'app.colliders': tooMany('colliders', 'colliders', `${SPRINGS_V1}/colliders`, WITHIN_LIMITS),
  'app.constraints': tooMany('constraints', 'node constraints', '/nodes', 'Remove some in your modelling tool.'),
  'app.nodes': tooMany('nodes', 'nodes', '/nodes', IN_A_MODELLING_TOOL),
  'app.polygons': tooMany('polygons', 'polygons', '/meshes', IN_A_MODELLING_TOOL),
  'app.materials': tooMany('materials', 'materials', '/materials', IN_A_MODELLING_TOOL),
};
