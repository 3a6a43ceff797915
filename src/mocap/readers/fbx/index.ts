// Autodesk's FBX: its nodes, with their pivots and rotation orders, and a clip for each take.

import { eulerToQuat, FBX_TIME_UNIT } from '@babylonjs/loaders/FBX/interpreter/animationCurve.js';
import { type FBXObjectMap, getChildren, resolveConnections } from '@babylonjs/loaders/FBX/interpreter/connections.js';
import { extractNodeTransform, type FBXNodeTransformData } from '@babylonjs/loaders/FBX/interpreter/nodeTransform.js';
import { extractPropertyTemplates, getPropertyTemplate } from '@babylonjs/loaders/FBX/interpreter/propertyTemplates.js';
import {
  cleanFBXName,
  type FBXDocument,
  type FBXNode,
  findChildByName,
  findDocumentNode,
} from '@babylonjs/loaders/FBX/types/fbxTypes.js';
import {
  add,
  conjugate,
  multiplyComponents,
  multiplyQuats,
  rotate,
  sub,
  type Transform,
  type Vec3,
} from '../../../util/math.ts';
import { type Capture, enforceNodeLimit, skeletonOf } from '../../capture.ts';
import { parseFbx } from './parse.ts';
import { type Keyed, numberOf, PROPERTIES, readTake, type Scene } from './take.ts';

/** The ticks in a second where a header's `TCDefinition` is not that of the older clock. */
const [NEWER_TICKS, OLDER_CLOCK] = [141_120_000, 127];
/** The `InheritType` of a node that cancels its parent's scale, as Maya's joints do. */
const CANCELS_SCALE = 2;

const nameOf = ({ properties }: FBXNode) => cleanFBXName(String(properties[1]?.value ?? ''));

function ticksPerSecondOf(file: FBXDocument): number {
  const header = findDocumentNode(file, 'FBXHeaderExtension');
  const flags = header && findChildByName(header, 'OtherFlags');
  const clock = (flags && findChildByName(flags, 'TCDefinition')?.properties[0]?.value) ?? OLDER_CLOCK;
  return clock === OLDER_CLOCK ? FBX_TIME_UNIT : NEWER_TICKS;
}

/** Parents first. A camera or a light that carries nothing is left out, and so its keys are too. */
function modelsOf(map: FBXObjectMap) {
  const all = [...map.objects].flatMap(([id, node]) => (node.name === 'Model' ? { id, node } : []));
  const children = new Set(all.flatMap(({ id }) => getChildren(map, id, 'Model').map((child) => child.id)));
  const models = all.filter(({ id }) => !children.has(id)).map((root) => ({ ...root, parent: -1 }));
  for (const [parent, { id }] of models.entries()) {
    enforceNodeLimit(models.length);
    for (const child of getChildren(map, id, 'Model')) if (children.delete(child.id)) models.push({ ...child, parent });
  }
  const isProp = ({ id, node }: (typeof all)[number]) =>
    /^(Camera|Light)/.test(String(node.properties[2]?.value)) && getChildren(map, id, 'Model').length === 0;
  return models.map((model) => ({ ...model, isProp: isProp(model) }));
}

/** `parentScale` is the parent's own keyed scale. */
function localOf(node: FBXNodeTransformData, { T, R, S }: Keyed, parentScale: Vec3 = [1, 1, 1]): Transform {
  const { preRotation, postRotation, rotationOrder, rotationPivot, rotationOffset, scalingPivot, scalingOffset } = node;
  const [before, after] = [eulerToQuat(preRotation, 0), conjugate(eulerToQuat(postRotation, 0))];
  const rotation = multiplyQuats(before, eulerToQuat(R, rotationOrder), after);
  const scaled = add(scalingOffset, sub(scalingPivot, multiplyComponents(S, scalingPivot)));
  const translation = [T, rotationOffset, rotationPivot, rotate(rotation, sub(scaled, rotationPivot))].reduce(add);
  const scale = node.inheritType === CANCELS_SCALE ? S.map((value, axis) => value / (parentScale[axis] || 1)) : S;
  return { translation, rotation, scale: scale as Vec3 };
}

export function readFbx(bytes: Uint8Array): Capture {
  const file = parseFbx(bytes);
  const map = resolveConnections(file);
  const template = getPropertyTemplate(extractPropertyTemplates(file), 'Model');
  const models = modelsOf(map);
  const nodes = models.map(({ node, parent }) => {
    const stored = extractNodeTransform(node, template);
    return {
      ...stored,
      name: nameOf(node),
      parent,
      keyed: { T: stored.translation, R: stored.rotation, S: stored.scale },
    };
  });
  const targets: Scene['targets'] = new Map();
  for (const [node, { id, isProp }] of models.entries())
    for (const { id: own, propertyName = '' } of isProp ? [] : getChildren(map, id, 'AnimationCurveNode'))
      if (Object.hasOwn(PROPERTIES, propertyName))
        targets.set(own, { node, property: PROPERTIES[propertyName as keyof typeof PROPERTIES] });
  const scene = { map, nodes, targets, ticksPerSecond: ticksPerSecondOf(file) };

  const localsOf = (pose: Keyed[]) => nodes.map((node, i) => localOf(node, pose[i], pose[node.parent]?.S));
  const rest = localsOf(nodes.map(({ keyed }) => keyed));
  const clips = [...map.objects].flatMap(([id, record]) => {
    const take = record.name === 'AnimationStack' && readTake(scene, id, record);
    return take ? { ...take, name: nameOf(record), poseAt: (seconds: number) => localsOf(take.keyedAt(seconds)) } : [];
  });
  const settings = findDocumentNode(file, 'GlobalSettings');
  const [axis, sign] = [numberOf(settings, 'UpAxis', 1), numberOf(settings, 'UpAxisSign', 1) < 0 ? -1 : 1];
  return {
    skeleton: skeletonOf(nodes.map(({ name, parent }, i) => ({ name, parent, ...rest[i] }))),
    clips,
    up: axis === 0 ? [sign, 0, 0] : axis === 2 ? [0, 0, sign] : [0, sign, 0],
  };
}
