import type { JsonObject } from '../json.ts';
import type { Limit, Shape, Values, Version } from '../rig.ts';
import { extendedCollider } from './extended-collider.ts';
import type { Handler } from './handler.ts';
import { jointLimit } from './limit.ts';
import { nodeConstraint } from './node-constraint.ts';
import { secondaryAnimation } from './secondary-animation.ts';
import { springBone } from './spring-bone.ts';

/** In order: an extension comes after the one that it extends. */
const HANDLERS: Handler[] = [secondaryAnimation, springBone, extendedCollider, jointLimit, nodeConstraint];

export const handlersFor = (version: Version) => HANDLERS.filter((handler) => handler.version === version);

export const writtenValues = (version: Version, owner: JsonObject, values: Values) =>
  handlersFor(version).reduce((json, handler) => handler.writeValues?.(json, values) ?? json, owner);

export const writtenShape = (version: Version, collider: JsonObject, shape: Shape) =>
  handlersFor(version).reduce((json, handler) => handler.writeShape?.(json, shape) ?? json, collider);

export const writtenLimit = (joint: JsonObject, limit: Limit | undefined) =>
  handlersFor('1.0').reduce((json, handler) => handler.writeLimit?.(json, limit) ?? json, joint);
