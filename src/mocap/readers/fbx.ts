import { type Group, Loader, LoadingManager, type Object3D, Texture } from 'three';
import { FBXLoader } from 'three/addons/loaders/FBXLoader.js';
import type { Quat, Transform } from '../../util/math.ts';
import { VrmError } from '../../vrm/errors.ts';
import { type Capture, type Channel, keyedClip, skeletonOf } from '../capture.ts';
import { fbxInput } from './fbx-input.ts';

const PATHS: Record<string, keyof Transform> = { position: 'translation', quaternion: 'rotation', scale: 'scale' };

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
    return new FBXLoader(manager).parse(fbxInput(bytes), '');
  } catch (error) {
    throw error instanceof VrmError ? error : new VrmError('motionDamaged');
  } finally {
    console.warn = warn;
    if (lacksWindow) Reflect.deleteProperty(globalThis, 'window');
  }
}

export function readFbx(bytes: Uint8Array): Capture {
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
