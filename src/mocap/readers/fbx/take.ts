// One take of an FBX: its range, and its layers of curves. Curves are tied to nodes by id, and never by name.

import { combineLayerValue } from '@babylonjs/loaders/FBX/interpreter/animationCurve.js';
import { type FBXObjectMap, getChildren } from '@babylonjs/loaders/FBX/interpreter/connections.js';
import { resolveNumberProperty } from '@babylonjs/loaders/FBX/interpreter/propertyTemplates.js';
import type { FBXNode } from '@babylonjs/loaders/FBX/types/fbxTypes.js';
import { maxBy, spreadOf } from '../../../util/arrays.ts';
import { clamp, type Vec3 } from '../../../util/math.ts';
import { MOCAP } from '../../parameters.ts';
import { readCurve } from './curve.ts';

export const PROPERTIES = { 'Lcl Translation': 'T', 'Lcl Rotation': 'R', 'Lcl Scaling': 'S' } as const;
type Property = (typeof PROPERTIES)[keyof typeof PROPERTIES];

/** A node's translation, Euler angles in degrees, and scale. */
export type Keyed = Record<Property, Vec3>;

export interface Scene {
  map: FBXObjectMap;
  ticksPerSecond: number;
  nodes: { name: string; rotationOrder: number; keyed: Keyed }[];
  /** What each curve node moves, by its id. One that moves anything else, such as a light's colour, is not here. */
  targets: Map<number, { node: number; property: Property }>;
}

const [ADDITIVE, OVERRIDE] = [0, 1];
/** Keys a second from which a curve is taken to be baked, with a key on each frame. */
const BAKED = 20;
/** Seconds. A stepped key that is read a hair early would come a frame late. */
const HAIR = 1e-7;

export const numberOf = (record: FBXNode | undefined, name: string, fallback: number) =>
  record ? resolveNumberProperty(record, undefined, name, fallback) : fallback;

function readLayer({ map, ticksPerSecond, nodes, targets }: Scene, id: number, record: FBXNode, isBase: boolean) {
  const curveOf = (owner: number, channel: string, bone: string) => {
    const found = getChildren(map, owner, 'AnimationCurve').find(({ propertyName }) => propertyName === channel);
    return found && readCurve(found.node, ticksPerSecond, bone);
  };
  const curveNodes = getChildren(map, id, 'AnimationCurveNode');
  const channels = curveNodes.flatMap(({ id: own, node: stored }) => {
    const target = targets.get(own);
    if (!target) return [];
    const axes = ['d|X', 'd|Y', 'd|Z'].map((axis) => ({
      curve: curveOf(own, axis, nodes[target.node].name),
      usual: numberOf(stored, axis, Number.NaN),
    }));
    return { ...target, axes };
  });
  const fader = curveNodes.find(({ propertyName }) => propertyName === 'Weight');
  const fade = fader && curveOf(fader.id, 'd|Weight', 'Weight');
  const mode = isBase ? OVERRIDE : numberOf(record, 'BlendMode', ADDITIVE);
  const [weight, byLayer, multiplies] = [
    numberOf(record, 'Weight', 100),
    numberOf(record, 'RotationAccumulationMode', 0) === 0,
    numberOf(record, 'ScaleAccumulationMode', 0) === 0,
  ];

  function applyTo(pose: Keyed[], seconds: number): void {
    const share = clamp((fade?.at(seconds) ?? weight) / 100, 0, 1);
    const additive = mode === ADDITIVE;
    const blend = { blended: !isBase, additive, composeRotation: byLayer, composeScale: multiplies, weight: share };
    for (const { node, property, axes } of channels) {
      const below = pose[node][property];
      // An axis that the layer says nothing of stays as it is.
      const unchanged = (axis: number) => (additive ? Number(property === 'S' && multiplies) : below[axis]);
      const own = axes.map(
        ({ curve, usual }, axis) => curve?.at(seconds) ?? (Number.isNaN(usual) ? unchanged(axis) : usual),
      );
      pose[node][property] = combineLayerValue(below, own as Vec3, blend, property, nodes[node].rotationOrder);
    }
  }
  return { applyTo, curves: channels.flatMap(({ axes }) => axes.flatMap(({ curve }) => curve ?? [])) };
}

/** Nothing for a take that moves no node. */
export function readTake(scene: Scene, id: number, record: FBXNode, range: number[]) {
  const all = getChildren(scene.map, id, 'AnimationLayer');
  const hasSolo = all.some(({ node }) => numberOf(node, 'Solo', 0));
  const layers = all.flatMap(({ id: own, node }, i) => {
    const isOff = numberOf(node, 'Mute', 0) || (hasSolo && i > 0 && !numberOf(node, 'Solo', 0));
    return isOff ? [] : readLayer(scene, own, node, i === 0);
  });
  const keys = layers.flatMap(({ curves }) => curves.map(({ times }) => times));
  const densest = maxBy(keys, ({ length }) => length);
  if (!densest) return undefined;
  const stated = ['LocalStart', 'LocalStop'].map(
    (name, i) => numberOf(record, name, range[i] ?? 0) / scene.ticksPerSecond,
  );
  const { min, max } = spreadOf(keys.flatMap((times) => [times[0], times[times.length - 1]]));
  const [start, stop] = stated[1] > stated[0] ? stated : [min, max];
  // Baked angles can jump a whole turn from one frame to the next, which only shows between the frames.
  const step = densest[1] - densest[0];
  const isBaked = step < 1 / BAKED && densest.every((time, i) => Math.abs(time - densest[0] - i * step) < step / 4);
  return {
    duration: stop - start,
    rate: isBaked && densest.length > 2 ? 1 / step : MOCAP.mostRate,
    keyedAt(seconds: number): Keyed[] {
      const pose = scene.nodes.map(({ keyed }) => ({ ...keyed }));
      for (const { applyTo } of layers) applyTo(pose, start + seconds + HAIR);
      return pose;
    },
  };
}
