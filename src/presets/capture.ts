// Captures a preset from a rig.

import { swings } from '../measure/driving-joints.ts';
import { recipeIn } from '../rigging/skirt/recipe.ts';
import { recipeOf } from '../rigging/strand/recipe.ts';
import { groupBy } from '../util/arrays.ts';
import type { Vec3 } from '../util/math.ts';
import type { VrmDocument } from '../vrm/document.ts';
import { roleOf } from '../vrm/edits/draft-nodes.ts';
import { sameJson } from '../vrm/json.ts';
import { isGuardGroup, isSkirtNode } from '../vrm/own-nodes.ts';
import type { Chain, Collider, NumberKey, Rig } from '../vrm/rig.ts';
import { allJoints, rootOf, springsOf, VALUE_KEYS } from '../vrm/rig.ts';
import { pastPivot, worldScaleOf } from '../vrm/skeleton.ts';
import type { Preset, PresetCollider, PresetSpring } from './format.ts';
import { limitInBody } from './limits.ts';
import { isLeftToApps, leavesCenterToApps, restingPlace, shapeInBody, storable, valuesInBody } from './space.ts';
import { PresetError } from './words.ts';

/** Gives each item its name, with a number where an earlier one has it. */
function uniqueNames<Item>(items: Item[], nameOf: (item: Item) => string): (item: Item) => string {
  const taken = new Set(items.map(nameOf));
  const names = new Map<Item, string>();
  for (const [name, namesakes] of groupBy(items, nameOf)) {
    let number = 1;
    for (const [i, item] of namesakes.entries()) {
      if (i > 0)
        do number++;
        while (taken.has(`${name} #${number}`));
      names.set(item, i > 0 ? `${name} #${number}` : name);
    }
  }
  return (item) => names.get(item) as string;
}

/** The nodes that these chains swing, collide with or have as a center, with all above them, parents first. */
export function nodesUsed({ skeleton }: Rig, chains: Chain[]): number[] {
  const used = new Set(chains.flatMap(allJoints).map(({ node }) => node));
  const springs = springsOf(chains);
  for (const { center = -1 } of springs) used.add(center);
  for (const { colliders } of new Set(springs.flatMap(({ groups }) => groups)))
    for (const { node } of colliders) used.add(node);
  for (const node of used) if (node >= 0) used.add(skeleton.nodes[node].parent).add(pastPivot(skeleton, node));
  // An end node that stands in for an older one is known by that unlisted sibling.
  const { nodes } = skeleton;
  for (const { end } of chains) {
    const parent = end && nodes[nodes[end.node].parent];
    if (!parent || roleOf(nodes[end.node].name, parent.name) !== 'end') continue;
    for (const node of parent.children.slice(0, parent.children.indexOf(end.node)))
      if (nodes[node].children.length === 0) used.add(node);
  }
  return skeleton.order.filter((node) => used.has(node));
}

const oneIfEven = <Value>(values: Value[]) => (values.every((each) => sameJson(each, values[0])) ? values[0] : values);

/** New bones go in as their recipe and their values. Their weights, and a skirt's guards, are made again for each avatar. */
export function presetOf(doc: VrmDocument, chosen = doc.rig.chains): Preset {
  const { rig } = doc;
  const { nodes, humanBones } = rig.skeleton;
  const chains = chosen.filter(swings);
  const isRebuilt = (chain: Chain) => isSkirtNode(rig.skeleton, rootOf(chain));
  const skirt = chains.some(isRebuilt) ? recipeIn(doc) : undefined;
  const recipes = chains.flatMap((chain) => recipeOf(doc, chain) ?? []);
  const strands = [...new Map(recipes.map((recipe) => [recipe.name, recipe])).values()];
  const isMadeAgain = (chain: Chain) =>
    !!skirt && isRebuilt(chain) && chain.spring.groups.every((group) => isGuardGroup(rig, group));
  const used = nodesUsed(
    rig,
    chains.map((chain) => (isMadeAgain(chain) ? { ...chain, spring: { ...chain.spring, groups: [] } } : chain)),
  );
  const idOf = uniqueNames(used, (node) => nodes[node].name);
  const wired = new Set(chains.flatMap((chain) => (isMadeAgain(chain) ? [] : chain.spring.groups)));
  const groups = rig.groups.filter((group) => wired.has(group));
  const groupName = uniqueNames(groups, ({ name }) => name);
  const humanoid = new Map([...humanBones].map(([name, node]) => [node, name]));

  function springOf(chain: Chain): PresetSpring {
    const { spring, joints, end } = chain;
    const values = joints.map(({ settings }) => valuesInBody(rig, settings));
    const curve = (key: NumberKey) => oneIfEven(values.map((each) => each[key]));
    const { center = -1 } = spring;
    const unstated: PresetSpring['unstated'] = leavesCenterToApps(rig, spring) ? { center: true } : {};
    for (const key of VALUE_KEYS) {
      const lacks = joints.map(({ settings }) => isLeftToApps(rig, settings, key));
      if (lacks.includes(true)) unstated[key] = oneIfEven(lacks);
    }
    return {
      name: spring.name,
      bones: joints.map(({ node }) => idOf(node)),
      end: end && idOf(end.node),
      stiffness: curve('stiffness'),
      gravityPower: curve('gravityPower'),
      gravityDir: oneIfEven(values.map(({ gravityDir: [x, y, z] }) => ({ x, y, z }))),
      dragForce: curve('dragForce'),
      hitRadius: curve('hitRadius'),
      limit: oneIfEven(joints.map((joint) => limitInBody(rig, joint))),
      center: center < 0 ? null : idOf(center),
      colliderGroups: isMadeAgain(chain) ? undefined : spring.groups.map(groupName),
      unstated: Object.keys(unstated).length > 0 ? unstated : undefined,
    };
  }

  function colliderOf({ node, shape: stored }: Collider): PresetCollider[] {
    if (!stored) return [];
    const shape = shapeInBody(rig, node, stored);
    const placed = { bone: idOf(node), offset: shape.offset };
    if (shape.kind === 'plane') return [{ shape: 'plane', ...placed, normal: shape.normal as Vec3 }];
    const round = { radius: shape.radius, inside: shape.inside || undefined };
    return [
      shape.kind === 'sphere'
        ? { shape: 'sphere', ...placed, ...round }
        : { shape: 'capsule', ...placed, tail: shape.tail, ...round },
    ];
  }

  return {
    version: skirt || strands.length > 0 ? 2 : 1,
    strands: strands.length > 0 ? strands : undefined,
    skirt,
    springs: chains.map(springOf),
    colliderGroups: groups.map((group) => ({ name: groupName(group), colliders: group.colliders.flatMap(colliderOf) })),
    bones: used.map((node) => {
      const { name, parent } = nodes[node];
      const scale = Number(storable(worldScaleOf(rig.skeleton, node)).toPrecision(4));
      return {
        id: idOf(node),
        name: name === idOf(node) ? undefined : name,
        humanoid: humanoid.get(node),
        parent: parent < 0 ? undefined : idOf(parent),
        position: restingPlace(rig, node),
        scale: scale === 1 ? undefined : scale,
      };
    }),
  };
}

/** Captures every spring of an avatar that was given in place of a preset. */
export function tuningOf(doc: VrmDocument): Preset {
  const preset = presetOf(doc);
  if (preset.springs.length === 0) throw new PresetError('preset.nothing');
  return preset;
}
