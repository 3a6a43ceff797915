// Springs and colliders. They are read as UniVRM plays them, and written so that it plays them alike.

import type { SecondaryAnimationColliderGroup, SecondaryAnimationSpring } from '@pixiv/types-vrm-0.0';
import type { SpringBoneJoint, SpringBoneSpring, VRMCSpringBone } from '@pixiv/types-vrmc-springbone-1.0';
import { weightedNodes } from '../mesh/skin.ts';
import { isSolid } from '../rigging/shapes.ts';
import { colliderAtRest } from '../rigging/world-colliders.ts';
import { bodyOf } from '../sim/body.ts';
import { type Bone, bonesOf } from '../sim/bones.ts';
import { effectiveValues, runtimeFor } from '../sim/runtimes.ts';
import { groupBy, spreadOf } from '../util/arrays.ts';
import {
  add,
  distance,
  invert,
  length,
  multiplyScalar,
  normalize,
  positionOf,
  roundToFloat,
  sub,
  transformPoint,
  type Vec3,
} from '../util/math.ts';
import { helperName, roleOf } from '../vrm/edits/draft-nodes.ts';
import { getAt, sameJson } from '../vrm/json.ts';
import { type Chain, type Collider, LEAF_TAIL, NUMBER_KEYS, type RigItem, type Values } from '../vrm/rig.ts';
import { restWorld, worldScaleOf } from '../vrm/skeleton.ts';
import { extrasOf, type Job, turned, unityVector, unlessEmpty } from './job.ts';
import { matchedValues } from './likeness.ts';
import type { Tree } from './tree.ts';

const [OLD, NEW] = [runtimeFor('univrm', '0.x'), runtimeFor('univrm', '1.0')];
const extrasAt = ({ doc }: Job, { pointer }: RigItem) => extrasOf(getAt(doc.json, pointer));

export function springsUp(job: Job): void {
  const { doc, gltf, v0, lose } = job;
  const { rig } = doc;
  const [{ nodes }, worlds] = [rig.skeleton, restWorld(rig.skeleton)];
  // Where a bone is listed twice, the later listing is what shows.
  const all = bonesOf(rig, OLD);
  const bones = new Map(all.map((bone) => [bone.node, bone]));
  for (const bone of all) if (bone.joint === 0 && bones.get(bone.node) !== bone) lose('repeats', nodes[bone.node].name);
  const groups = rig.groups.filter(({ followsBroken, colliders }) => !followsBroken && colliders.length > 0);
  const colliders = groups.flatMap((group) => group.colliders);
  const springOf = ({ chain }: Bone) => rig.chains[chain].spring;
  const isEnd = (node: number) =>
    roleOf(nodes[node].name, nodes[nodes[node].parent]?.name) === 'end' &&
    nodes[node].children.length === 0 &&
    !weightedNodes(doc)?.has(node);

  function jointOf(node: number, bone: Bone): SpringBoneJoint {
    const { gravityDir, gravityPower, hitRadius, ...values } = effectiveValues(
      rig.chains[bone.chain].joints[0].settings.values,
      OLD,
    );
    const pulls = length(gravityDir) > 0;
    const radius = roundToFloat(hitRadius * worldScaleOf(rig.skeleton, bone.node));
    return {
      node,
      hitRadius: radius,
      ...values,
      gravityPower: pulls ? gravityPower : 0,
      gravityDir: pulls ? turned(gravityDir) : [0, -1, 0],
    };
  }

  /** A node where the bone's tail is: at its first child, or 7 cm on from a leaf. */
  function appendEnd({ node, tail }: Bone): number {
    const head = positionOf(worlds[node]);
    const away = normalize(sub(head, positionOf(worlds[nodes[node].parent] ?? worlds[node])));
    const beyond = add(head, multiplyScalar(away, LEAF_TAIL * worldScaleOf(rig.skeleton, node)));
    const translation = turned(tail < 0 ? transformPoint(invert(worlds[node]), beyond) : nodes[tail].translation).map(
      roundToFloat,
    );
    const end = gltf.nodes.push({ name: helperName(nodes[node].name, 'end'), translation }) - 1;
    gltf.nodes[node].children = [...(gltf.nodes[node].children ?? []), end];
    return end;
  }

  const springs: SpringBoneSpring[] = [];
  const starts = [...bones.values()].filter(
    ({ node }) =>
      bones.get(nodes[node].parent)?.tail !== node ||
      springOf(bones.get(nodes[node].parent) as Bone) !== springOf(bones.get(node) as Bone),
  );
  for (const first of starts.sort((a, b) => rig.skeleton.order.indexOf(a.node) - rig.skeleton.order.indexOf(b.node))) {
    if (isEnd(first.node)) continue;
    const [spring, line] = [springOf(first), [first]];
    for (const { tail } of line)
      if (bones.has(tail) && !isEnd(tail) && springOf(bones.get(tail) as Bone) === spring)
        line.push(bones.get(tail) as Bone);
    const last = line[line.length - 1];
    const end = last.tail >= 0 && isEnd(last.tail) ? last.tail : appendEnd(last);
    const { center } = first.wiring;
    springs.push({
      name: rig.chains[first.chain].spring.name,
      joints: [...line.map((bone) => jointOf(bone.node, bone)), jointOf(end, last)],
      colliderGroups: unlessEmpty(spring.groups.map((group) => groups.indexOf(group)).filter((index) => index >= 0)),
      center: center < 0 ? undefined : center,
      ...extrasAt(job, spring),
    });
  }
  const root: VRMCSpringBone = {
    specVersion: '1.0',
    colliders: unlessEmpty(
      colliders.map((collider) => {
        const { offset, radius } = collider.shape as { offset: Vec3; radius: number };
        return {
          node: collider.node,
          shape: { sphere: { offset: turned(offset), radius } },
          ...extrasAt(job, collider),
        };
      }),
    ),
    colliderGroups: unlessEmpty(
      groups.map((group) => ({
        name: group.name,
        colliders: group.colliders.map((each) => colliders.indexOf(each)),
        ...extrasAt(job, group),
      })),
    ),
    springs: unlessEmpty(springs),
    ...extrasOf(v0.secondaryAnimation),
  };
  if (root.colliders || root.springs) gltf.extensions.VRMC_springBone = root;
}

/** A capsule's spheres lie this many radii apart, and there are no more than the most. */
const [SPACING, MOST_SPHERES] = [0.5, 24];
/** Body sizes. The radius of the sphere that stands in for a plane. */
const FLAT = 20;

/** In the file's space. */
function spheresOf({ doc: { rig }, lose }: Job, collider: Collider): { center: Vec3; radius: number }[] {
  if (!collider.shape) return [];
  const [{ start, span, radius, normal }, { name }] = [
    colliderAtRest(rig, collider, NEW),
    rig.skeleton.nodes[collider.node],
  ];
  if (normal) {
    lose('planes', name);
    const flat = FLAT * bodyOf(rig).size;
    return [{ center: sub(start, multiplyScalar(normal, flat)), radius: flat }];
  }
  if (!isSolid(collider.shape)) {
    lose('inside', name);
    return [];
  }
  const steps = Math.min(Math.ceil(length(span) / (SPACING * radius)) || 0, MOST_SPHERES - 1);
  if (steps > 0) lose('capsules', name);
  return Array.from({ length: steps + 1 }, (_, i) => ({
    center: add(start, multiplyScalar(span, i / (steps || 1))),
    radius,
  }));
}

/** Each chain's one set of values. */
function evenValues({ doc: { rig }, lose }: Job, chains: Chain[]): Map<Chain, Required<Values>> {
  const valuesOf = ({ joints }: Chain) => joints.map(({ settings }) => effectiveValues(settings.values, NEW));
  const uneven = chains.filter((chain) => valuesOf(chain).some((values) => !sameJson(values, valuesOf(chain)[0])));
  const limited = chains.filter(({ joints }) => joints.some(({ limit }) => limit));
  for (const { name } of uneven) lose('curves', name);
  for (const { name } of limited) lose('limits', name);
  const means = [...new Set([...uneven, ...limited])].map((chain): [Chain, Values[]] => {
    const all = valuesOf(chain);
    const numbers = NUMBER_KEYS.map((key) => [key, roundToFloat(spreadOf(all.map((values) => values[key])).mean)]);
    const pull = all.map(({ gravityDir, gravityPower }) => multiplyScalar(gravityDir, gravityPower)).reduce(add);
    const gravityDir = length(pull) > 0 ? normalize(pull).map(roundToFloat) : all[0].gravityDir;
    return [chain, all.map(() => ({ ...Object.fromEntries(numbers), gravityDir }))];
  });
  // The values are tried as 0.x will play them, with no limits.
  const free = new Map(
    rig.chains.map((chain) => [chain, { ...chain, joints: chain.joints.map(({ limit: _, ...joint }) => joint) }]),
  );
  const matched = matchedValues(
    rig,
    { ...rig, chains: [...free.values()] },
    new Map(means.map(([chain, values]) => [free.get(chain) as Chain, values])),
  );
  return new Map(chains.map((chain) => [chain, (matched.get(free.get(chain) as Chain) ?? valuesOf(chain))[0]]));
}

export function springsDown(job: Job, tree: Tree): void {
  const { doc, gltf, v0, lose } = job;
  const { rig } = doc;
  const bones = bonesOf(rig, NEW).filter(({ node, tail }) => tail !== node && tree.isAtOrUnder(tail, node));
  const lines = groupBy(bones, ({ chain }) => rig.chains[chain]);
  const swinging = new Set(bones.map(({ node }) => node));
  for (const { node, tail } of bones) tree.move(tail, node, 'first');

  // All that lies under a root swings in 0.x. What did not swing hands its mesh to the joint above it.
  function ride(node: number, joint: number): void {
    if (!swinging.has(node) && joint >= 0) tree.riders.set(node, joint);
    if (tree.riders.has(node) && gltf.nodes[node].mesh !== undefined && gltf.nodes[node].skin === undefined)
      lose('riders', rig.skeleton.nodes[node].name);
    for (const child of tree.childrenOf(node)) ride(child, swinging.has(node) ? node : joint);
  }
  for (const node of gltf.nodes.keys()) if (tree.parentOf(node) < 0) ride(node, -1);

  const colliderGroups: SecondaryAnimationColliderGroup[] = [];
  const indices = new Map(
    rig.groups.map((group) => {
      const byNode = groupBy(group.colliders, ({ node }) => tree.riders.get(node) ?? node);
      const made = [...byNode].flatMap(([node, members]) => {
        const colliders = members.flatMap((collider) =>
          spheresOf(job, collider).map(({ center, radius }) => ({
            offset: unityVector(sub(center, tree.places[node]).map(roundToFloat)),
            radius: roundToFloat(radius),
            ...extrasAt(job, collider),
          })),
        );
        return colliders.length > 0 ? colliderGroups.push({ node, colliders, ...extrasAt(job, group) }) - 1 : [];
      });
      return [group, made];
    }),
  );

  const values = evenValues(job, [...lines.keys()]);
  const groupOf = new Map<number, SecondaryAnimationSpring>();
  const boneGroups: SecondaryAnimationSpring[] = [];
  const byDepth = [...lines].sort(
    ([, a], [, b]) => rig.skeleton.order.indexOf(a[0].node) - rig.skeleton.order.indexOf(b[0].node),
  );
  for (const [chain, line] of byDepth) {
    const { stiffness, gravityDir, ...others } = values.get(chain) as Required<Values>;
    const [{ node: root, wiring }] = line;
    const group = {
      comment: chain.spring.name,
      stiffiness: stiffness,
      ...others,
      gravityDir: unityVector(gravityDir),
      center: wiring.center,
      colliderGroups: chain.spring.groups.flatMap((each) => indices.get(each) ?? []),
      ...extrasAt(job, chain.spring),
    };
    // A branch swings with its trunk already. With values of its own it is listed after it, and the later listing shows.
    const trunk = groupOf.get(tree.riders.get(tree.parentOf(root)) ?? tree.parentOf(root));
    const isAlike = (other?: SecondaryAnimationSpring) => !!other && sameJson({ ...other, bones: undefined }, group);
    const own =
      (trunk ? [trunk] : boneGroups).find(isAlike) ?? boneGroups[boneGroups.push({ ...group, bones: [] }) - 1];
    if (own !== trunk) own.bones?.push(root);
    for (const { node } of line) groupOf.set(node, own);
  }

  // The end nodes that were added on the way up are implied again.
  const isImplied = (node: number) => {
    const [parent, { name = '', mesh }] = [tree.parentOf(node), gltf.nodes[node]];
    const away = tree.parentOf(parent) >= 0 && normalize(sub(tree.places[parent], tree.places[tree.parentOf(parent)]));
    const isBare =
      mesh === undefined &&
      tree.childrenOf(node).length === 0 &&
      tree.childrenOf(parent).length === 1 &&
      !gltf.skins?.some(({ joints }) => joints.includes(node));
    return (
      away &&
      isBare &&
      swinging.has(parent) &&
      roleOf(name, gltf.nodes[parent].name) === 'end' &&
      distance(add(tree.places[parent], multiplyScalar(away, LEAF_TAIL)), tree.places[node]) < 1e-5
    );
  };
  while (isImplied(gltf.nodes.length - 1)) tree.pop();
  v0.secondaryAnimation = { boneGroups, colliderGroups, ...extrasOf(gltf.extensions.VRMC_springBone) };
}
