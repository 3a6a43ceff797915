// Makes `scene.updateMatrixWorld()` cheaper for a bound skeleton, with the same results.
//
// three.js spends most of its time there on looking up members, since one method serves objects of every class. This
// walk meets only bones and empties, and hands anything else back to its own method. It reads the scene when three.js
// would, so the caller may still move the avatar after `update`, skip `update`, or attach things.
import type { SceneNode } from './scene-nodes.ts';

interface Matrix {
  readonly elements: number[];
  multiplyMatrices(a: Matrix, b: Matrix): unknown;
}

/** The further members of `Object3D` that the walk needs. */
interface TreeNode extends SceneNode {
  readonly parent: TreeNode | null;
  readonly children: TreeNode[];
  readonly matrix: Matrix;
  readonly matrixWorld: Matrix;
  readonly matrixWorldAutoUpdate: boolean;
  updateMatrix(): void;
  updateMatrixWorld(force?: boolean): void;
}

interface Branch {
  node: TreeNode;
  /** By the place that each child had at binding. Undefined for one that has its own way to update. */
  below: (Branch | undefined)[];
  /** three-vrm puts a `Proxy` on a center's matrix. Passing one to `multiply` would slow it for every node. */
  touchesCenter: boolean;
}

const METHOD = 'updateMatrixWorld';

/** Takes over the update of `nodes` from `top` down. Gives the function that ends this. */
export function takeOverMatrices(top: SceneNode, nodes: Set<SceneNode>, centers: Set<SceneNode | null>): () => void {
  const node = top as TreeNode;
  const usual = node[METHOD];
  if (!isInherited(node)) return () => {};
  const branchOf = (at: TreeNode): Branch => ({
    node: at,
    below: at.children.map((child) => (nodes.has(child) && child[METHOD] === usual ? branchOf(child) : undefined)),
    touchesCenter: centers.has(at) || centers.has(at.parent),
  });
  const root = branchOf(node);
  function value(this: TreeNode, force = false): void {
    const above = this.parent?.matrixWorld;
    if (this === node && above) update(root, above, force);
    else usual.call(this, force);
  }
  Object.defineProperty(node, METHOD, { value, configurable: true, writable: true });
  return () => {
    if (node[METHOD] === value) Reflect.deleteProperty(node, METHOD);
  };
}

/** Whether the node's method is that of its base class, which nothing has overridden. */
function isInherited(node: TreeNode): boolean {
  let owners = 0;
  for (let at = node; at; at = Object.getPrototypeOf(at)) if (Object.hasOwn(at, METHOD)) owners++;
  return owners === 1 && !Object.hasOwn(node, METHOD) && Array.isArray(node.children);
}

function update({ node, below, touchesCenter }: Branch, above: Matrix, isForced: boolean): void {
  if (node.matrixAutoUpdate) node.updateMatrix();
  const { matrix, matrixWorld, children } = node;
  const force = isForced || node.matrixWorldNeedsUpdate;
  if (force && node.matrixWorldAutoUpdate !== false) {
    if (touchesCenter) matrixWorld.multiplyMatrices(above, matrix);
    else multiply(matrixWorld.elements, above.elements, matrix.elements);
  }
  node.matrixWorldNeedsUpdate = false;
  for (let i = 0; i < children.length; i++) {
    const branch = i < below.length ? below[i] : undefined;
    if (branch !== undefined && branch.node === children[i]) update(branch, matrixWorld, force);
    else children[i].updateMatrixWorld(force);
  }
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
