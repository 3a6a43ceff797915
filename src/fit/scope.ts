// What a fit may change in a rig, and which changes must be made together.

import { twinGroup, twinNode, twinsOf } from '../rigging/mirror/twins.ts';
import { isSolid } from '../rigging/shapes.ts';
import { type AppName, limitsOfApp, rigCounts, runtimeOfApp } from '../sim/apps.ts';
import { bodyOf } from '../sim/body.ts';
import type { RuntimeName } from '../sim/runtimes.ts';
import { groupBy } from '../util/arrays.ts';
import { DisjointSets } from '../util/disjoint-sets.ts';
import { isOnArm } from '../vrm/humanoid.ts';
import { sameJson } from '../vrm/json.ts';
import { collidersOf, indexOf, type Rig, rootOf } from '../vrm/rig.ts';
import { bodyBones } from '../vrm/skeleton.ts';
import type { Island } from './islands.ts';
import { countSpheres, type Setup, setupOf } from './setup.ts';

/** Chains, colliders and groups are named by their places in the rig. */
export interface Scope {
  rig: Rig;
  runtime: RuntimeName;
  /** How many more of each the chosen app takes. */
  room: Record<'joints' | 'colliders' | 'nodes', number>;
  /** Whether the author's values, colliders and wiring may change. If not, only hit radii do. */
  adjust: boolean;
  /** The avatar's metres in one metre of a 1.6 m avatar. */
  metre: number;
  islands: Omit<Island, 'triangles'>[];
  /** The chains that may change. */
  free: Set<number>;
  /** For each chain, those that change with it, itself included. */
  ties: number[][];
  /** For each chain, collider and group, its mirror image. That may be itself, and is −1 where there is none. */
  chainTwins: number[];
  colliderTwins: number[];
  groupTwins: number[];
  /** The author's colliders that may be moved and resized. */
  editable: Set<number>;
}

/** `roots` names the chains to fit by their first nodes. Without it, all are fitted. */
export function scopeOf(
  rig: Rig,
  islands: Scope['islands'],
  adjust: boolean,
  roots?: Set<number>,
  app?: AppName,
): Scope {
  const { chains, colliders, groups } = rig;
  const places = [...chains.keys()];
  const cloth = new Set(islands.flatMap((island) => island.chains));
  const isChosen = (place: number) => cloth.has(place) && (!roots || roots.has(rootOf(chains[place])));
  const { chains: setups } = setupOf(rig);

  const byRoot = new Map(places.map((place) => [rootOf(chains[place]), place]));
  const chainTwins = places.map((place) => {
    const twin = byRoot.get(twinNode(rig, rootOf(chains[place]))) ?? -1;
    return twin >= 0 && isChosen(twin) && sameJson(setups[twin].values, setups[place].values) ? twin : -1;
  });
  const sets = new DisjointSets(chains.length);
  const bySpring = new Map(places.map((place) => [chains[place].spring, place]));
  for (const place of places.filter(isChosen)) {
    if (chainTwins[place] >= 0) sets.join(place, chainTwins[place]);
    sets.join(place, byRoot.get(rootOf(chains[place])) as number);
  }
  // The chains of a 0.x bone group share its values, and only adjusting may split the group.
  for (const place of adjust ? [] : places) sets.join(place, bySpring.get(chains[place].spring) as number);
  const tied = groupBy(places, (place) => sets.find(place));
  const ties = places.map((place) => tied.get(sets.find(place)) as number[]);
  const free = new Set(places.filter(isChosen).flatMap((place) => ties[place]));

  const colliderTwins = colliders.map(({ id, node }, place) => {
    const twin = indexOf(rig).colliders.get(twinsOf(rig).get(id) ?? '');
    return twin ? colliders.indexOf(twin) : twinNode(rig, node) === node ? place : -1;
  });
  const held = new Set([...cloth].flatMap((place) => (free.has(place) ? [] : collidersOf(chains[place].spring))));
  // Tracked hands go where no drill does, so the colliders of forearms and hands stay as the author made them.
  const mayEdit = (place: number) => {
    const { node, shape } = colliders[place];
    const bone = bodyBones(rig.skeleton)[node];
    const isRound = isSolid(shape) && !colliders[place].extended;
    return adjust && isRound && !held.has(colliders[place]) && (!isOnArm(bone) || /UpperArm/.test(bone ?? ''));
  };
  const editable = [...colliders.keys()].filter(
    (place) => mayEdit(place) && (colliderTwins[place] < 0 || mayEdit(colliderTwins[place])),
  );
  const roomFor = (key: keyof Scope['room']) =>
    Math.max(0, (limitsOfApp(app, rig.version)?.[key] ?? Infinity) - rigCounts(rig)[key]);
  return {
    rig,
    runtime: runtimeOfApp(app, rig.version),
    room: { joints: roomFor('joints'), colliders: roomFor('colliders'), nodes: roomFor('nodes') },
    adjust,
    metre: bodyOf(rig).metre,
    islands,
    free,
    ties,
    chainTwins,
    colliderTwins,
    groupTwins: groups.map((group) => groups.indexOf(twinGroup(rig, group))),
    editable: new Set(editable),
  };
}

export const hangsFromArm = ({ rig }: Scope, chain: number) =>
  isOnArm(bodyBones(rig.skeleton)[rootOf(rig.chains[chain])]);

/** Whether the setup stays within the app's limits. A sphere is counted as a node too, as it needs one on a scaled bone. */
export function hasRoomFor({ room }: Scope, setup: Setup): boolean {
  const chains = Object.values(setup.chains);
  const [pivots, spheres] = [chains.filter(({ pivot }) => pivot).length, countSpheres(setup)];
  const ends = chains.reduce((sum, chain) => sum + Object.keys(chain.ends).length, 0);
  return pivots <= room.joints && spheres <= room.colliders && pivots + ends + spheres <= room.nodes;
}
