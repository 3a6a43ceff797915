import type { Version } from '../rig.ts';
import { extendedCollider } from './extended-collider.ts';
import type { Handler } from './handler.ts';
import { jointLimit } from './limit.ts';
import { nodeConstraint } from './node-constraint.ts';
import { secondaryAnimation } from './secondary-animation.ts';
import { springBone } from './spring-bone.ts';

/** In order: an extension comes after the one that it extends. */
const HANDLERS: Handler[] = [secondaryAnimation, springBone, extendedCollider, jointLimit, nodeConstraint];

export const handlersFor = (version: Version) => HANDLERS.filter((handler) => handler.version === version);
