// UniVRM scales a collider's radius with its node and three-vrm does not, so on a scaled bone no radius suits both.
// There a collider goes on an appended child, `<bone>_colliders`, which has the scale that the radius was meant for.
import type { Skeleton } from '../skeleton.ts';
import type { Draft } from './draft.ts';
import { appendNode, helperName } from './draft-nodes.ts';

/** Gives a function that finds the collider node of a bone and a local scale, and appends it on first use. */
export function colliderNodes(draft: Draft, { nodes }: Skeleton): (bone: number, scale: number) => number {
  const appended = new Map<string, number>();
  return (bone, scale) => {
    const key = `${bone} ${scale}`;
    const node =
      appended.get(key) ??
      appendNode(draft, bone, { name: helperName(nodes[bone].name, 'colliders'), scale: [scale, scale, scale] });
    appended.set(key, node);
    return node;
  };
}
