// The preset format. Released versions must keep loading: test/fixtures holds a file of each, and public/ its schema.

import * as v from 'valibot';
import { SKIRT_RECIPE } from '../rigging/skirt/recipe.ts';
import { STRAND_RECIPE } from '../rigging/strand/recipe.ts';
import { LIMITS } from '../vrm/limits.ts';

/** Apps hold values as 32-bit floats, where anything larger is infinite. */
export const LARGEST = 3.4e38;

const about = <Schema extends v.GenericSchema>(schema: Schema, text: string) => v.pipe(schema, v.description(text));
const number = v.pipe(v.number(), v.minValue(-LARGEST), v.maxValue(LARGEST));
const vector = v.strictTuple([number, number, number]);
const along = <Schema extends v.GenericSchema>(one: Schema, text: string) =>
  v.optional(about(v.union([one, v.pipe(v.array(one), v.minLength(1))]), `${text} A list runs from root to tip.`));

const rotation = v.optional(
  about(v.strictTuple([number, number, number, number]), 'The frame of the limit, as a quaternion in body space.'),
);
const LIMIT = v.variant('type', [
  v.strictObject({ type: v.picklist(['cone', 'hinge']), angle: number, rotation }),
  v.strictObject({ type: v.literal('spherical'), pitch: number, yaw: number, rotation }),
]);

const lacked = along(v.boolean(), 'Whether the source left this value out.');
const UNSTATED = v.strictObject({
  stiffness: lacked,
  gravityPower: lacked,
  gravityDir: lacked,
  dragForce: lacked,
  hitRadius: lacked,
  center: v.optional(v.boolean()),
});

const SPRING = v.strictObject({
  name: v.string(),
  bones: about(v.pipe(v.array(v.string()), v.minLength(1)), 'The bones that swing, parents first.'),
  end: v.optional(about(v.string(), 'The bone that the last one points at.')),
  stiffness: along(number, 'How strongly a bone returns to its rest pose.'),
  gravityPower: along(number, 'How strongly gravity pulls.'),
  gravityDir: along(v.strictObject({ x: number, y: number, z: number }), 'Where gravity pulls, in body space.'),
  dragForce: along(number, 'How quickly swinging dies down, from 0 to 1.'),
  hitRadius: along(number, 'Thickness against colliders, in metres.'),
  limit: along(v.nullable(LIMIT), 'Half-widths in degrees, or null for no limit.'),
  center: v.optional(about(v.nullable(v.string()), 'A bone, or null for none.')),
  colliderGroups: v.optional(about(v.array(v.string()), 'The names of the groups that it collides with.')),
  unstated: v.optional(about(UNSTATED, 'What the source left to each app. A file that also does stays so.')),
});

const placed = { bone: v.string(), offset: about(vector, 'Metres from the bone, in body space.') };
const round = { ...placed, radius: number, inside: v.optional(v.boolean()) };
const COLLIDER = v.variant('shape', [
  v.strictObject({ shape: v.literal('sphere'), ...round }),
  v.strictObject({ shape: v.literal('capsule'), ...round, tail: vector }),
  v.strictObject({ shape: v.literal('plane'), ...placed, normal: vector }),
]);

const BONE = v.strictObject({
  id: about(v.string(), 'What the rest of the preset calls this bone.'),
  name: v.optional(about(v.string(), 'Its name in the avatar, where that is not its id.')),
  humanoid: v.optional(v.string()),
  parent: v.optional(about(v.string(), 'A bone that is listed earlier.')),
  position: about(vector, 'Where it rests, in metres and body space.'),
  scale: v.optional(about(number, 'Its scale in the world, where that is not 1.')),
});

export const PRESET = v.pipe(
  v.strictObject({
    $schema: v.optional(v.string()),
    version: v.picklist([1, 2]),
    strands: v.optional(
      about(v.pipe(v.array(STRAND_RECIPE), v.maxLength(100)), 'From version 2: this mesh is given bones first.'),
    ),
    skirt: v.optional(about(SKIRT_RECIPE, 'From version 2: the skirt is rebuilt to this recipe first.')),
    springs: v.pipe(v.array(SPRING), v.maxLength(LIMITS.joints)),
    colliderGroups: v.array(v.strictObject({ name: v.string(), colliders: v.array(COLLIDER) })),
    bones: v.pipe(v.array(BONE), v.maxLength(LIMITS.nodes)),
  }),
  v.title('Sway preset'),
  v.description("The tuning of a VRM avatar's springs. In body space +X is the avatar's left, +Y up and +Z forward."),
);

export type Preset = v.InferOutput<typeof PRESET>;
export type PresetSpring = v.InferOutput<typeof SPRING>;
export type PresetLimit = v.InferOutput<typeof LIMIT>;
export type PresetCollider = v.InferOutput<typeof COLLIDER>;
export type PresetBone = v.InferOutput<typeof BONE>;

export const toArray = <Value>(value: Value | Value[]): Value[] => (Array.isArray(value) ? value : [value]);
