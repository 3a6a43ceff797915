// The library's public API. Everything exported here must stay compatible, so it is kept small.

import { bindSprings as bind, checkOptions, type Springs } from './sim/bind.ts';
import { LoaderPlugin, type Parser } from './sim/loader-plugin.ts';
import type { RUNTIME_NAMES } from './sim/runtimes.ts';
import type { SceneNode } from './sim/scene-nodes.ts';
import { openDocument } from './vrm/document.ts';
import type { Rig as RigView } from './vrm/rig.ts';

declare const opaque: unique symbol;

/** A file's springs and colliders. Pass it to `bindSprings`; its other members are private. */
export interface Rig {
  readonly version: '0.x' | '1.0';
  readonly [opaque]?: never;
}

export type RuntimeName = (typeof RUNTIME_NAMES)[number];
export type { Springs };

type Options = { runtime?: RuntimeName; rate?: number };

/** Reads a VRM 0.x or 1.0 file. If it cannot be read, the error's message names the cause and the next step. */
export function openVrm(bytes: Uint8Array): { rig: Rig } {
  if (!ArrayBuffer.isView(bytes)) {
    throw new TypeError('openVrm takes a Uint8Array. Wrap an ArrayBuffer as new Uint8Array(buffer).');
  }
  return { rig: openDocument(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)).rig };
}

/**
 * Plays a rig's springs on three.js nodes. `nodes[i]` is the `Object3D` of glTF node `i`, in its rest pose.
 * The runtime is `univrm` unless another is named. With a `rate`, such as 60, `update` plays any time in that many
 * fixed steps a second.
 */
export function bindSprings(rig: Rig, nodes: ArrayLike<SceneNode>, options?: Options): Springs {
  if (!(rig as RigView | undefined)?.skeleton)
    throw new TypeError('bindSprings takes the rig: const { rig } = openVrm(bytes).');
  checkOptions(options);
  return bind(rig as RigView, nodes, options);
}

// That option takes only three-vrm's own class, and importing its types would break programs that never use them.
// biome-ignore lint/suspicious/noExplicitAny: see above
type SpringBonePlugin = any;

/** Pass it to `VRMLoaderPlugin` as `springBonePlugin`, and `vrm.update` plays Sway's springs. */
export const SwayLoaderPlugin: new (parser: Parser, options?: Options) => SpringBonePlugin = LoaderPlugin;
