// What a binding changes on the caller's nodes. Several bindings may hold one node, and the last to end gives it back.

import type { SceneNode } from './scene-nodes.ts';

/** One kind of change. */
class Loans {
  private readonly open = new WeakMap<SceneNode, { holders: number; restore(): void }>();

  /** `take` makes the change for the first holder, and gives the function that undoes it. This gives the loan's end. */
  borrow(node: SceneNode, take: () => () => void): () => void {
    const loan = this.open.get(node) ?? { holders: 0, restore: take() };
    this.open.set(node, loan);
    loan.holders++;
    return () => {
      if (--loan.holders > 0) return;
      this.open.delete(node);
      loan.restore();
    };
  }

  restore(node: SceneNode): void {
    this.open.get(node)?.restore();
  }
}

const [matrices, quaternions, updates] = [new Loans(), new Loans(), new Loans()];

/** Turns off `matrixAutoUpdate`, so that what is written to `matrix` stays. */
export const borrowMatrix = (node: SceneNode) =>
  matrices.borrow(node, () => {
    const [elements, { matrixAutoUpdate }] = [[...node.matrix.elements], node];
    node.matrixAutoUpdate = false;
    return () => {
      node.matrix.elements.splice(0, 16, ...elements);
      Object.assign(node, { matrixAutoUpdate, matrixWorldNeedsUpdate: true });
    };
  });

export const borrowQuaternion = (node: SceneNode) =>
  quaternions.borrow(node, () => {
    const { x, y, z, w } = node.quaternion;
    return () => node.quaternion.set?.(x, y, z, w);
  });

/** Undoes the swing that another binding wrote there, which would be taken for the rest pose. */
export const restQuaternion = (node: SceneNode) => quaternions.restore(node);

/** `takeOver` replaces the node's `updateMatrixWorld`. */
export const borrowUpdate = (node: SceneNode, takeOver: () => () => void) => updates.borrow(node, takeOver);
