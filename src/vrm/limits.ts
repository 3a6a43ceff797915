import { VrmError } from './errors.ts';

/** Size limits for a file. Each is checked before the memory is allocated. */
export const LIMITS = {
  fileSize: 2 ** 30,
  jsonSize: 64 * 2 ** 20,
  jsonDepth: 256,
  jsonParts: 2_000_000,
  nodes: 100_000,
  nodeDepth: 1_000,
  joints: 20_000,
  springs: 20_000,
  colliders: 5_000,
  colliderGroups: 5_000,
  collisionTests: 5_000_000,
  alphaPixels: 2 ** 28,
} as const;

export function enforce(limit: keyof typeof LIMITS, amount: number): void {
  if (amount > LIMITS[limit]) throw new VrmError(limit, { limit: LIMITS[limit] });
}
