// The nodes. Upward they are only turned. Downward each keeps nothing but its place, so they are free to change parents.

import { pointsByNode } from '../mesh/skin.ts';
import { worldsOf } from '../sim/pose.ts';
import { minBy, sumBy } from '../util/arrays.ts';
import {
  add,
  distance,
  invert,
  multiply,
  positionOf,
  roundToFloat,
  sub,
  transformPoint,
  type Vec3,
} from '../util/math.ts';
import { restWorld, subtree } from '../vrm/skeleton.ts';
import { dropExtension, HALF_TURN, type Job, turned, unlessEmpty } from './job.ts';
import { posesOf } from './likeness.ts';

export function nodesUp({ gltf }: Job): void {
  for (const node of gltf.nodes) {
    node.translation &&= turned(node.translation);
    node.rotation &&= [...turned(node.rotation), node.rotation[3]];
    node.matrix &&= multiply(HALF_TURN, multiply(node.matrix, HALF_TURN));
  }
}

/** The tree on its way down to 0.x. */
export class Tree {
  /** Each node's place in the 1.0 file's space. */
  readonly places: Vec3[];
  /** For a node that would swing in 0.x and did not, the joint that takes its skin weights and colliders. */
  readonly riders = new Map<number, number>();
  private readonly parents: number[];

  constructor(private readonly job: Job) {
    const { skeleton } = job.doc.rig;
    this.places = restWorld(skeleton).map(positionOf);
    this.parents = skeleton.nodes.map(({ parent }) => parent);
    for (const [i, node] of job.gltf.nodes.entries()) node.children = [...skeleton.nodes[i].children];
  }

  parentOf = (node: number) => this.parents[node];
  childrenOf = (node: number) => this.job.gltf.nodes[node]?.children ?? [];

  isAtOrUnder(node: number, top: number): boolean {
    return node === top || (node >= 0 && this.isAtOrUnder(this.parents[node], top));
  }

  /** A 0.x joint points at its first child. */
  move(node: number, parent: number, place: 'first' | 'last'): void {
    const [from, to] = [this.childrenOf(this.parents[node]), this.childrenOf(parent)];
    from.splice(from.indexOf(node), 1);
    to.splice(place === 'first' ? 0 : to.length, 0, node);
    this.parents[node] = parent;
  }

  insert(name: string, parent: number, children: number[], place: Vec3): number {
    const node = this.job.gltf.nodes.push({ name, children: [] }) - 1;
    [this.places[node], this.parents[node]] = [place, parent];
    this.childrenOf(parent).push(node);
    for (const child of children) this.move(child, node, 'last');
    return node;
  }

  /** Takes the last node of the list away. */
  pop(): void {
    const siblings = this.childrenOf(this.parents.pop() as number);
    siblings.splice(siblings.indexOf(this.parents.length), 1);
    this.job.gltf.nodes.pop();
  }

  write(): void {
    for (const [i, node] of this.job.gltf.nodes.entries()) {
      const translation = turned(sub(this.places[i], this.places[this.parents[i]] ?? [0, 0, 0])).map(roundToFloat);
      const moved = translation.some(Boolean) ? translation : undefined;
      Object.assign(node, {
        translation: moved,
        rotation: undefined,
        scale: undefined,
        matrix: undefined,
        children: unlessEmpty(this.childrenOf(i)),
      });
    }
  }
}

/** So many of a node's vertices show how it moves. */
const PROBES = 8;

/** Hangs each constrained node from the bone with which its mesh and strands stay most nearly in place. */
export function constraintsDown({ doc, gltf, lose }: Job, tree: Tree): void {
  const { rig } = doc;
  const { skeleton, constraints } = rig;
  const [rest, human] = [restWorld(skeleton), new Set(skeleton.humanBones.values())];
  const frames = constraints.length > 0 ? posesOf({ ...rig, chains: [] }).map((pose) => worldsOf(skeleton, pose)) : [];
  for (const { node, source } of constraints) {
    lose('constraints', skeleton.nodes[node].name);
    if (human.has(node) || tree.parentOf(node) < 0) continue;
    const mesh = pointsByNode(doc).get(node) ?? [];
    const points = [
      ...mesh.filter((_, i) => i % Math.ceil(mesh.length / PROBES) === 0),
      ...subtree(skeleton, node)
        .slice(1, PROBES)
        .map((each) => tree.places[each]),
      add(tree.places[node], [0, -1e-3, 0]),
    ];
    const carried = (bone: number) => {
      const locals = points.map((point) => transformPoint(invert(rest[bone]), point));
      return frames.flatMap((worlds) => locals.map((local) => transformPoint(worlds[bone], local)));
    };
    const own = carried(node);
    const candidates = [tree.parentOf(node), source, ...human].filter((bone) => !tree.isAtOrUnder(bone, node));
    const best = minBy(candidates, (bone) => sumBy(carried(bone), (point, i) => distance(point, own[i]))) as number;
    if (best !== tree.parentOf(node)) tree.move(node, best, 'last');
  }
  for (const node of gltf.nodes) dropExtension(node, 'VRMC_node_constraint');
}
