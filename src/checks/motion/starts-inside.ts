import { weightedNodes } from '../../mesh/skin.ts';
import { makeRoom } from '../../rigging/make-room.ts';
import { collidersAtRest, penetrationDepth } from '../../rigging/world-colliders.ts';
import { bodyOf } from '../../sim/body.ts';
import { hitRadiusScale, radiusScale } from '../../sim/runtimes.ts';
import type { Vec3 } from '../../util/math.ts';
import { memo } from '../../util/memo.ts';
import { roleOf } from '../../vrm/edits/draft-nodes.ts';
import { setValues } from '../../vrm/edits/set-values.ts';
import { indexOf, type Joint, type Settings } from '../../vrm/rig.ts';
import { pastPivot, restWorld } from '../../vrm/skeleton.ts';
import { check, never, placeOf, type Subject } from '../check.ts';
import { settledMesh } from '../settled.ts';
import { bonesAtRest } from '../swinging.ts';

// These three are shares of the hips' height, which is about 0.9 m on a usual avatar.
/** Mesh that stands off by less is not mentioned, since authors often rest hair slightly inside a collider. */
const NOTICEABLE = 0.005;
/** From here it can be seen without the modelled shape beside it. */
const VISIBLE = 0.02;
/** Movement in one step that reads as trembling. */
const JITTER = 0.001;
/** Metres by which a repair leaves a tail clear. */
const CLEARANCE = 0.0005;

/** In 0.x an end node swings too, with a made-up tail, but no mesh follows it. */
function isBareEnd({ doc, rig }: Subject, { node, tail }: Joint): boolean {
  const { name, parent } = rig.skeleton.nodes[node];
  return tail < 0 && roleOf(name, rig.skeleton.nodes[parent]?.name) === 'end' && !weightedNodes(doc)?.has(node);
}

/** Each joint whose tail rests in a collider. Depths are in metres. */
const sunken = memo((subject: Subject) => {
  const { rig, runtime } = subject;
  const solids = collidersAtRest(rig, runtime);
  const world = restWorld(rig.skeleton);
  const push: Vec3 = [0, 0, 0];
  return bonesAtRest(subject).flatMap(({ chain, joint, tip, length, values, wiring }) => {
    const scale = hitRadiusScale(world[joint.node], runtime);
    const overlaps = [];
    for (const index of length > 0 ? wiring.colliders : []) {
      const depth = penetrationDepth(solids[index], tip, scale * values.hitRadius, push);
      if (depth > 0) overlaps.push({ collider: rig.colliders[index], depth });
    }
    if (overlaps.length === 0 || isBareEnd(subject, joint)) return [];
    // A pivot's tail is its root, so that is the bone which lies inside.
    const { name } = rig.skeleton.nodes[pastPivot(rig.skeleton, joint.node)];
    const ids = [joint.id, ...overlaps.map(({ collider }) => collider.id)];
    return { ...placeOf(joint, name), ids, chain, joint, overlaps, scale, hitRadius: values.hitRadius };
  });
});

/** Those joints, each with how it shows once the avatar stands still. */
const judged = memo((subject: Subject) =>
  sunken(subject).map((place) => {
    const { size } = bodyOf(subject.rig);
    const [standOff, jitter] = (['standOff', 'jitter'] as const).map(
      (key) => settledMesh(subject)[key][place.joint.node],
    );
    const standing = standOff > VISIBLE * size ? 'stands' : standOff > NOTICEABLE * size && 'slight';
    return { ...place, standOff, shows: jitter > JITTER * size ? 'jitters' : standing };
  }),
);

type Sunken = ReturnType<typeof judged>[number];

/** Lowers hit radii by no more than half, and shrinks the colliders by the rest of the overlap. */
function freeTails(subject: Subject, places: Sunken[]) {
  const { doc, rig, runtime } = subject;
  // Once a strand's first tail is free, the next one may rest where it was modelled, so all of them are freed.
  const chains = new Set(places.map(({ chain }) => chain));
  const all = sunken(subject).filter(({ chain }) => chains.has(chain));
  const radii = new Map<Settings, number>();
  for (const { joint, overlaps, scale, hitRadius } of all) {
    const wanted = hitRadius - (Math.max(...overlaps.map(({ depth }) => depth)) + CLEARANCE) / scale;
    const radius = Number(Math.max(wanted, hitRadius / 2).toPrecision(3));
    radii.set(joint.settings, Math.min(radius, radii.get(joint.settings) ?? hitRadius));
  }
  const thinned = setValues(
    doc,
    [...radii].map(([settings, hitRadius]) => [settings, { hitRadius }]),
  );
  const { springs, colliders } = indexOf(thinned.rig);
  const world = restWorld(rig.skeleton);
  const left = all.flatMap(({ chain, joint, overlaps, scale, hitRadius }) =>
    overlaps.flatMap(({ collider: { id, node, shape }, depth }) => {
      const rest = depth - scale * (hitRadius - (radii.get(joint.settings) ?? hitRadius));
      const unit = radiusScale(world[node], runtime, shape?.kind !== 'plane' && !!shape?.inside);
      const [spring, collider] = [springs.get(chain.spring.id), colliders.get(id)];
      return rest > 0 && spring && collider ? { spring, collider, depth: (rest + CLEARANCE) / unit } : [];
    }),
  );
  return makeRoom(thinned, left);
}

const showing = (how: Sunken['shows']) => (subject: Subject) => judged(subject).filter(({ shows }) => shows === how);

const values = (places: Sunken[]) => ({
  distance: Math.round(1000 * places.reduce((most, { standOff }) => Math.max(most, standOff), 0)),
});

const repair = { label: 'Make room', safe: never, apply: freeTails };

export const startsInside = {
  'starts-inside.one': check({
    severity: 'warning',
    message:
      'Colliders hold the mesh up to {distance} mm off its modelled shape ({names}). Some joints rest inside them, and every app pushes those out. Making room lowers the hit radius, and shrinks the colliders for these springs alone, so more may clip.',
    find: showing('stands'),
    values,
    repair,
  }),
  'starts-inside.squeezed': check({
    severity: 'warning',
    message:
      'Colliders keep the mesh trembling while the avatar stands still ({names}). Some joints rest inside them, and being pushed out keeps them moving. Making room lowers the hit radius, and shrinks the colliders for these springs alone.',
    find: showing('jitters'),
    repair,
  }),
  'starts-inside.slight': check({
    severity: 'note',
    message:
      'Colliders hold the mesh up to {distance} mm off its modelled shape, which hardly shows ({names}). Some joints rest inside them, and every app pushes those out.',
    // Beside a warning about the same thing, it would only be noise.
    find: (subject) => (showing('stands')(subject).length > 0 ? [] : showing('slight')(subject)),
    values,
    repair,
  }),
};
