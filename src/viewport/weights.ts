import { SkinnedMesh } from 'three';
import { groupBy } from '../util/arrays.ts';
import { memo } from '../util/memo.ts';
import type { Model } from './model.ts';

const nodeIndices = memo((model: Model) => new Map(model.nodes.map((node, index) => [node, index])));

/** The model's meshes, grouped by the vertices that they share. VRoid gives dozens of primitives one list of them. */
export const byVertices = memo(({ meshes }: Model) =>
  [...groupBy(meshes, ({ node }) => node).values()]
    .flatMap((parts) => [...groupBy(parts, ({ mesh }) => mesh.geometry.attributes.position).values()])
    .flatMap((parts) => [...groupBy(parts, ({ mesh }) => mesh.geometry.attributes.skinWeight).values()]),
);

/** The meshes of a node, in the order of its primitives. */
export const primitivesOf = ({ meshes }: Model, node: number) => meshes.filter((each) => each.node === node);

/** Returns a function that visits each node that moves a vertex of this mesh, with its weight. */
export function influences(model: Model, { mesh, node }: Model['meshes'][number]) {
  const { skinIndex, skinWeight } = mesh.geometry.attributes;
  const bones =
    mesh instanceof SkinnedMesh ? mesh.skeleton?.bones.map((bone) => nodeIndices(model).get(bone)) : undefined;
  return (vertex: number, visit: (node: number, weight: number) => void) => {
    if (!bones || !skinIndex || !skinWeight) visit(node, 1);
    else
      for (let i = 0; i < 4; i++)
        visit(bones[skinIndex.getComponent(vertex, i)] ?? -1, skinWeight.getComponent(vertex, i));
  };
}
