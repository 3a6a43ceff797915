import { type Group, Loader, LoadingManager, type Object3D, Texture } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import type { Quat, Transform } from '../../util/math.ts';
import { concatBytes } from '../../vrm/container.ts';
import { VrmError } from '../../vrm/errors.ts';
import { type Capture, type Channel, keyedClip, skeletonOf } from '../capture.ts';

const PATHS: Record<string, keyof Transform> = { position: 'translation', quaternion: 'rotation', scale: 'scale' };

/** This is put before a text file. The loader mistakes one for binary if certain early letters match that signature. */
const COMMENT = new TextEncoder().encode(`${';'.repeat(400)}\n`);

/** Refuses an old or cut-off file by its cause, which the loader's own errors do not give. */
function refuseOldOrCutOff(bytes: Uint8Array): void {
  const start = new TextDecoder().decode(bytes.subarray(0, 4096));
  const refuseOld = (version: number) => {
    if (version < 7000) throw new VrmError('motionOldFbx', { version: (version / 1000).toFixed(1) });
  };
  if (!start.startsWith('Kaydara')) {
    refuseOld(Number(/FBXVersion: (\d+)/.exec(start)?.[1]));
    const unclosed = bytes.reduce((depth, byte) => depth + Number(byte === 0x7b) - Number(byte === 0x7d), 0);
    if (unclosed > 0) throw new VrmError('motionCutOff');
    return;
  }
  // Each record at the top starts with the offset of its end, and a record of zeros ends the list.
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 27; at > 0; ) {
    if (at + 4 > bytes.length) throw new VrmError('motionCutOff');
    refuseOld(view.getUint32(23, true));
    const end = view.getUint32(at, true);
    if (end > 0 && end <= at) throw new VrmError('motionDamaged');
    at = end;
  }
}

class NoTextures extends Loader {
  override load(url: string): Texture {
    if (url.startsWith('blob:')) URL.revokeObjectURL(url);
    return new Texture();
  }
}

function parse(bytes: Uint8Array): Group {
  const manager = new LoadingManager().addHandler(/./, new NoTextures());
  // The loader sizes a camera by `window`, which a Worker and Node lack, and it warns of materials that are not used here.
  const lacksWindow = !('window' in globalThis);
  const { warn } = console;
  if (lacksWindow) Object.assign(globalThis, { window: { innerWidth: 1, innerHeight: 1, URL } });
  console.warn = () => {};
  try {
    return new FBXLoader(manager).parse(concatBytes(bytes[0] === 0x4b ? [bytes] : [COMMENT, bytes]).buffer, '');
  } catch {
    throw new VrmError('motionDamaged');
  } finally {
    console.warn = warn;
    if (lacksWindow) Reflect.deleteProperty(globalThis, 'window');
  }
}

export function readFbx(bytes: Uint8Array): Capture {
  refuseOldOrCutOff(bytes);
  const scene = parse(bytes);
  const indices = new Map<Object3D | null, number>();
  const objects: Object3D[] = [];
  scene.traverse((object) => indices.set(object, objects.push(object) - 1));
  const skeleton = skeletonOf(
    objects.map(({ name, parent, position, quaternion, scale }) => ({
      name,
      parent: indices.get(parent) ?? -1,
      translation: position.toArray(),
      rotation: quaternion.toArray() as Quat,
      scale: scale.toArray(),
    })),
  );
  const clips = scene.animations.flatMap(({ name, tracks }) => {
    const channels = tracks.flatMap((track): Channel[] => {
      const [, target, property] = /^(.*)\.(\w+)$/.exec(track.name) ?? [];
      const node = objects.findIndex((object) => object.name === target);
      const [times, values] = [Float64Array.from(track.times), Float64Array.from(track.values)];
      if (node < 0 || !Object.hasOwn(PATHS, property) || times.length === 0) return [];
      return [{ node, path: PATHS[property], track: { interpolation: 'LINEAR', times, values } }];
    });
    return channels.length > 0 ? keyedClip(name, skeleton, channels) : [];
  });
  return { skeleton, clips, restsInScene: true };
}
