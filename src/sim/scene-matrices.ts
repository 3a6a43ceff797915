// Makes `scene.updateMatrixWorld()` cheaper for a bound avatar, with the same results.
//
// three.js spends most of its time there on looking up members, since one method serves objects of every class, and on
// inverting the same matrix for each primitive of a mesh. This walk meets only bones, empties and those primitives, and
// hands anything else back to its own method. It reads the scene when three.js would, so the caller may still move the
// avatar after `update`, skip `update`, or attach things.
import type { SceneNode } from './scene-nodes.ts';

interface Matrix {
  readonly elements: number[];
  multiplyMatrices(a: Matrix, b: Matrix): unknown;
}

/** The further members of `Object3D` and `SkinnedMesh` that the walk needs. */
interface TreeNode extends SceneNode {
  readonly parent: TreeNode | null;
  readonly children: TreeNode[];
  readonly matrix: Matrix;
  readonly matrixWorld: Matrix;
  readonly matrixWorldAutoUpdate: boolean;
  readonly pivot?: unknown;
  readonly bindMode?: string;
  readonly bindMatrixInverse?: Matrix;
  updateMatrix(): void;
  updateMatrixWorld(force?: boolean): void;
}

/** A bone or an empty; a skinned primitive; or anything else, which updates itself and all that is under it. */
const [PLAIN, PRIMITIVE, OTHER] = [0, 1, 2];

/** A node's place in the walk, with the members that three.js never replaces. */
interface Entry extends Pick<TreeNode, 'position' | 'quaternion' | 'scale' | 'children'> {
  node: TreeNode;
  kind: number;
  above: Entry;
  childCount: number;
  local: number[];
  world: number[];
  /** A primitive's. */
  inverse: number[];
  /** three-vrm puts a `Proxy` on a center's matrix. Passing one to `multiply` would slow it for every node. */
  touchesCenter: boolean;
  /** Whether its children must follow it in this update. */
  isForced: boolean;
  /** Whether a primitive's local matrix was the identity at the last update. */
  layOnParent: boolean;
}

const METHOD = 'updateMatrixWorld';

/** Takes over the update of `nodes` from `top` down. Gives the function that ends this. */
export function takeOverMatrices(top: SceneNode, nodes: Set<SceneNode>, centers: Set<SceneNode | null>): () => void {
  const node = top as TreeNode;
  const usual = node[METHOD];
  if (ownersOf(node) !== 1) return () => {};
  function kindOf(at: TreeNode): number {
    if (at === node || (nodes.has(at) && at[METHOD] === usual)) return PLAIN;
    return at.bindMode === 'attached' && ownersOf(at) === 2 && !centers.has(at.parent) ? PRIMITIVE : OTHER;
  }
  /** Parents first. */
  function entriesUnder(at: TreeNode, above?: Entry, list: Entry[] = []): Entry[] {
    const { position, quaternion, scale, children } = at;
    const entry: Entry = {
      node: at,
      kind: kindOf(at),
      above: above as Entry,
      position,
      quaternion,
      scale,
      children,
      childCount: children.length,
      local: at.matrix.elements,
      world: at.matrixWorld.elements,
      inverse: (at.bindMatrixInverse ?? at.matrix).elements,
      touchesCenter: centers.has(at) || centers.has(at.parent),
      isForced: false,
      layOnParent: false,
    };
    list.push(entry);
    for (const child of entry.kind === PLAIN ? children : []) entriesUnder(child, entry, list);
    return list;
  }
  let entries = entriesUnder(node);
  function value(this: TreeNode, force = false): void {
    if (this === node && this.parent && walk(entries, force)) return;
    // Something was attached, moved or removed.
    if (this === node && this.parent) entries = entriesUnder(node);
    usual.call(this, force || this.parent !== null);
  }
  Object.defineProperty(node, METHOD, { value, configurable: true, writable: true });
  return () => {
    if (node[METHOD] === value) Reflect.deleteProperty(node, METHOD);
  };
}

/** How many of the node's classes define the method: one for a bone, and two for a skinned mesh. 0 if it has its own. */
function ownersOf(node: TreeNode): number {
  let owners = 0;
  for (let at = node; at; at = Object.getPrototypeOf(at)) if (Object.hasOwn(at, METHOD)) owners++;
  return !Object.hasOwn(node, METHOD) && Array.isArray(node.children) ? owners : 0;
}

/** What three.js does for one node that has a parent. Says whether its children must follow. */
function placeAsUsual(node: TreeNode, isForced: boolean): boolean {
  if (node.matrixAutoUpdate) node.updateMatrix();
  const force = isForced || node.matrixWorldNeedsUpdate;
  if (force && node.matrixWorldAutoUpdate !== false)
    node.matrixWorld.multiplyMatrices((node.parent as TreeNode).matrixWorld, node.matrix);
  node.matrixWorldNeedsUpdate = false;
  return force;
}

/** Stops, and gives false, where the tree is no longer the one that was listed. */
function walk(entries: Entry[], isForced: boolean): boolean {
  const [top] = entries;
  if (top.node.children !== top.children || top.children.length !== top.childCount) return false;
  top.isForced = placeAsUsual(top.node, isForced);
  let first: Entry | undefined;
  for (let i = 1; i < entries.length; i++) {
    const entry = entries[i];
    if (entry.kind === PLAIN) {
      if (!place(entry)) return false;
    } else if (entry.node.parent !== entry.above.node) return false;
    else if (entry.kind === OTHER) entry.node.updateMatrixWorld(entry.above.isForced);
    else first = placePrimitive(entry, first?.above === entry.above ? first : undefined);
  }
  return true;
}

function place(entry: Entry): boolean {
  const { node, above } = entry;
  if (node.parent !== above.node || node.children !== entry.children || entry.children.length !== entry.childCount)
    return false;
  if (entry.touchesCenter || node.pivot || node.matrixWorldAutoUpdate === false) {
    entry.isForced = placeAsUsual(node, above.isForced);
    return true;
  }
  const isPosed = node.matrixAutoUpdate;
  if (isPosed) compose(entry);
  entry.isForced = above.isForced || isPosed || node.matrixWorldNeedsUpdate;
  if (entry.isForced) multiply(entry.world, above.world, entry.local);
  node.matrixWorldNeedsUpdate = false;
  return true;
}

/** Whether a primitive is still as a loader makes it: exactly where its parent is, and with nothing on it. */
function liesOnParent({ node, position: p, quaternion: q, scale: s }: Entry): boolean {
  const isUsual = node.matrixAutoUpdate && node.matrixWorldAutoUpdate !== false && node.bindMode === 'attached';
  const isUnmoved = p.x === 0 && p.y === 0 && p.z === 0 && q.x === 0 && q.y === 0 && q.z === 0;
  return isUsual && isUnmoved && s.x === 1 && s.y === 1 && s.z === 1 && node.children.length === 0;
}

/** Those that lie on their parent copy the matrices of the first that does, which this gives. */
function placePrimitive(entry: Entry, first: Entry | undefined): Entry | undefined {
  const { node, world, inverse, layOnParent } = entry;
  entry.layOnParent = liesOnParent(entry);
  if (!(layOnParent && entry.layOnParent && first)) {
    node.updateMatrixWorld(entry.above.isForced);
    return entry.layOnParent ? entry : first;
  }
  const { world: placed, inverse: inverted } = first;
  for (let i = 0; i < 16; i++) {
    world[i] = placed[i];
    inverse[i] = inverted[i];
  }
  return first;
}

function compose({ position, quaternion, scale, local: m }: Entry): void {
  const { x, y, z, w } = quaternion;
  const { x: sx, y: sy, z: sz } = scale;
  m[0] = (1 - 2 * (y * y + z * z)) * sx;
  m[1] = 2 * (x * y + w * z) * sx;
  m[2] = 2 * (x * z - w * y) * sx;
  m[4] = 2 * (x * y - w * z) * sy;
  m[5] = (1 - 2 * (x * x + z * z)) * sy;
  m[6] = 2 * (y * z + w * x) * sy;
  m[8] = 2 * (x * z + w * y) * sz;
  m[9] = 2 * (y * z - w * x) * sz;
  m[10] = (1 - 2 * (x * x + y * y)) * sz;
  m[12] = position.x;
  m[13] = position.y;
  m[14] = position.z;
}

/** For matrices whose last row is 0, 0, 0, 1, as with any position, rotation and scale. */
function multiply(out: number[], a: number[], b: number[]): void {
  const a0 = a[0];
  const a1 = a[1];
  const a2 = a[2];
  const a4 = a[4];
  const a5 = a[5];
  const a6 = a[6];
  const a8 = a[8];
  const a9 = a[9];
  const a10 = a[10];
  const a12 = a[12];
  const a13 = a[13];
  const a14 = a[14];
  const b0 = b[0];
  const b1 = b[1];
  const b2 = b[2];
  const b4 = b[4];
  const b5 = b[5];
  const b6 = b[6];
  const b8 = b[8];
  const b9 = b[9];
  const b10 = b[10];
  const b12 = b[12];
  const b13 = b[13];
  const b14 = b[14];
  out[0] = a0 * b0 + a4 * b1 + a8 * b2;
  out[1] = a1 * b0 + a5 * b1 + a9 * b2;
  out[2] = a2 * b0 + a6 * b1 + a10 * b2;
  out[4] = a0 * b4 + a4 * b5 + a8 * b6;
  out[5] = a1 * b4 + a5 * b5 + a9 * b6;
  out[6] = a2 * b4 + a6 * b5 + a10 * b6;
  out[8] = a0 * b8 + a4 * b9 + a8 * b10;
  out[9] = a1 * b8 + a5 * b9 + a9 * b10;
  out[10] = a2 * b8 + a6 * b9 + a10 * b10;
  out[12] = a0 * b12 + a4 * b13 + a8 * b14 + a12;
  out[13] = a1 * b12 + a5 * b13 + a9 * b14 + a13;
  out[14] = a2 * b12 + a6 * b13 + a10 * b14 + a14;
}
