// How far two rigs of one model agree on which mesh swings.

import { loadAvatar } from './avatar.ts';
import { sortIntoParts } from './parts.ts';
import { Surface } from './surface.ts';

/** Textures are not read, so mesh that alpha cuts away counts too. A bust does not. */
async function swingingIn(bytes: Uint8Array): Promise<Set<number>> {
  const avatar = await loadAvatar(bytes);
  return new Set(sortIntoParts(avatar, new Surface(avatar, [])).swingingVertices);
}

/** `found` is the share of the author's swinging vertices that swing, and `right` the share of those that swing that are the author's. */
export async function agreement(authored: Uint8Array, rigged: Uint8Array) {
  const [wanted, swinging] = [await swingingIn(authored), await swingingIn(rigged)];
  const both = [...wanted].filter((vertex) => swinging.has(vertex)).length;
  return { found: both / wanted.size, right: both / swinging.size };
}
