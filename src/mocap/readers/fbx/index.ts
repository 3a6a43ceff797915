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
  getNodeArray,
} from '@babylonjs/loaders/FBX/types/fbxTypes.js';
import {
  add,
  compose,
  conjugate,
  IDENTITY,
  type Mat4,
  multiply,
  multiplyComponents,
  multiplyQuats,
  rotate,
  sub,
  type Transform,
  type Vec3,
} from '../../../util/math.ts';
import { worldMatrices } from '../../../vrm/skeleton.ts';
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

/** A take's range in ticks, as older writers give it. */
function rangeIn(file: FBXDocument, name: string): number[] {
  const take = findDocumentNode(file, 'Takes')?.children.find(
    (each) => each.name === 'Take' && each.properties[0]?.value === name,
  );
  return (take && findChildByName(take, 'LocalTime'))?.properties.map(({ value }) => Number(value)) ?? [];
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

/** The world matrices that the skin was bound in, by the model's id. */
function boundIn(map: FBXObjectMap): Map<unknown, Mat4> {
  const poses = [...map.objects.values()].filter(({ properties }) => properties[2]?.value === 'BindPose');
  return new Map(
    poses
      .flatMap(({ children }) => children)
      .flatMap((entry) => {
        const matrix = getNodeArray(findChildByName(entry, 'Matrix'));
        const id = findChildByName(entry, 'Node')?.properties[0]?.value;
        return matrix?.length === 16 ? [[id, [...matrix] as Mat4] as const] : [];
      }),
  );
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
    const take = record.name === 'AnimationStack' && readTake(scene, id, record, rangeIn(file, nameOf(record)));
    return take ? { ...take, name: nameOf(record), poseAt: (seconds: number) => localsOf(take.keyedAt(seconds)) } : [];
  });
  const skeleton = skeletonOf(nodes.map(({ name, parent }, i) => ({ name, parent, ...rest[i] })));
  const bound = boundIn(map);
  const bind: Mat4[] = [];
  for (const [i, { id, parent }] of models.entries())
    bind.push(bound.get(id) ?? multiply(bind[parent] ?? IDENTITY, compose(rest[i])));
  const turned = new Set([...targets.values()].flatMap(({ node, property }) => (property === 'R' ? node : [])));
  const unturned = nodes.map(
    ({ keyed }, i): Keyed =>
      turned.has(i) || models[i].node.properties[2]?.value === 'LimbNode' ? { ...keyed, R: [0, 0, 0] } : keyed,
  );
  const settings = findDocumentNode(file, 'GlobalSettings');
  const [axis, sign] = [numberOf(settings, 'UpAxis', 1), numberOf(settings, 'UpAxisSign', 1) < 0 ? -1 : 1];
  return {
    skeleton,
    // A node keeps the pose that the file was saved in. Many rigs rest with all their angles at zero, and the others do not stand so.
    rests: [...(bound.size > 0 ? [bind] : []), worldMatrices(skeleton, localsOf(unturned))],
    clips,
    up: axis === 0 ? [sign, 0, 0] : axis === 2 ? [0, 0, sign] : [0, sign, 0],
  };
}
