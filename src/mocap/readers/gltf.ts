import { itemAt } from '../../vrm/accessors.ts';
import { openAnimation, trackReader } from '../../vrm/animation.ts';
import { VrmError } from '../../vrm/errors.ts';
import { asList, asObject, readIndex, readText } from '../../vrm/json.ts';
import { missingBuffers, type Resources } from '../../vrm/resources.ts';
import { type Capture, type Channel, enforceNodeLimit, keyedClip } from '../capture.ts';

export function readGltf(bytes: Uint8Array, resources: Resources): Capture {
  const source = openAnimation(bytes, resources);
  const { json, skeleton } = source;
  enforceNodeLimit(skeleton.nodes.length);
  const animations = asList(json.animations).map(asObject);
  const [missing] = missingBuffers(source);
  if (missing && animations.length > 0) throw new VrmError('motionBuffer', { name: missing });
  const readTrack = trackReader(source);
  const clips = animations.flatMap((animation, index) => {
    const channels = asList(animation.channels)
      .map(asObject)
      .flatMap(({ target, sampler }): Channel[] => {
        const [node, { path }] = [readIndex(asObject(target).node, skeleton.nodes.length), asObject(target)];
        if (node === undefined || (path !== 'translation' && path !== 'rotation' && path !== 'scale')) return [];
        const kind = path === 'rotation' ? 'VEC4' : 'VEC3';
        return [{ node, path, track: readTrack(itemAt(animation.samplers, sampler), kind, skeleton.nodes[node].name) }];
      });
    return channels.length > 0 ? keyedClip(readText(animation.name) ?? `Clip ${index + 1}`, skeleton, channels) : [];
  });
  return { skeleton, clips, up: [0, 1, 0] };
}
