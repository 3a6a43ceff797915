import { fillTemplate, type TemplateValues } from '../util/template.ts';

/** Why a preset is refused: each text names the cause and the next step. */
export const PRESET_REFUSALS = {
  'preset.empty': 'The preset is empty. Save it again from the avatar.',
  'preset.tooLarge': 'The preset is larger than the limit of 64 MiB. Save one of fewer springs.',
  'preset.encoding': 'Line {line} is neither UTF-8 nor UTF-16 with a byte-order mark. Save the preset again as UTF-8.',
  'preset.badJson':
    'Line {line}, column {column} is not valid JSON. Look there and just before it for a missing or extra comma, quote or bracket.',
  'preset.notPreset': 'This is not a Sway preset. Choose a .json that Sway saved, or a .vrm.',
  'preset.later': 'This preset has version {version}, and this Sway reads up to version 2. Update Sway.',
  'preset.wrongValue': 'Line {line}: {field} is {received}, where {expected} is needed. Correct it.',
  'preset.missingField': 'Line {line}: {field} is missing. Add it.',
  'preset.unknownField': 'Line {line}: {field} is not part of a preset. Check its spelling, or remove it.',
  'preset.unknownName': 'Line {line}: {field} names "{name}", which "{list}" does not list. Check its spelling.',
  'preset.lateParent': 'Line {line}: {field} names "{name}", which is not an earlier bone. List parents first.',
  'preset.repeatedName': 'Line {line}: {field} repeats "{name}". Give each its own name.',
  'preset.nothing': 'This avatar has no springs to take the tuning from. Choose another.',
} as const;

/** The schema's names for what a field may hold, in words. */
export const VALUE_WORDS = {
  number: 'a number',
  string: 'text',
  boolean: 'true or false',
  Array: 'a list in [ ]',
  Object: 'fields in { }',
  or: '{first} or {second}',
} as const;

/** Rewrites the types in a refusal's `received` and `expected`, such as `(number | Array)`, in the reader's words. */
export function inWords(values: TemplateValues, words: (key: keyof typeof VALUE_WORDS) => string): TemplateValues {
  const reword = (text: string) =>
    (text.startsWith('(') ? text.slice(1, -1).split(' | ') : [text])
      .map((type) =>
        type !== 'or' && Object.hasOwn(VALUE_WORDS, type) ? words(type as keyof typeof VALUE_WORDS) : type,
      )
      .reduce((first, second) => fillTemplate(words('or'), { first, second }));
  const { received = '', expected = '' } = values;
  return { ...values, received: reword(String(received)), expected: reword(String(expected)) };
}

/** What applying a preset does, in the order in which it is reported. */
export const PRESET_NOTES = {
  'preset.rebuilt': 'The skirt is rebuilt on this avatar, with {names} chains.',
  'preset.newBones': 'Given new bones and skin weights on this avatar: {names}',
  'preset.noNewBones':
    'The preset gives bones to mesh that this avatar lacks, or that cannot take them. Try Make it swing to see why. Left out: {names}',
  'preset.notRebuilt':
    'The preset has a rebuilt skirt, and this avatar’s cannot be rebuilt. Rebuild it by hand to see why. Left out: {names}',
  'preset.matched': 'Matched {count} {count|chain|chains}: {names}',
  'preset.created': 'Created {count} {count|chain|chains}: {names}',
  'preset.resized':
    'This body is {names} of the size of the preset’s. Colliders and hit radii are scaled to it, and so are the stiffness and gravity of strands that scaled with it.',
  'preset.completed': 'Given the bones that swing in the preset and did not here: {names}',
  'preset.joined': 'Part of a longer chain here, whose center and colliders they share: {names}',
  'preset.drivenTwice':
    'In two springs of the preset and in one here, so they may swing differently. They get the values that UniVRM plays: {names}',
  'preset.unread':
    'Nothing swings in {names} apps yet, as this file’s springs are not declared or have a draft version. The safe repairs mend that.',
  'preset.split': 'Bone groups that are split, as their chains need different tuning: {names}',
  'preset.repeats': 'Listed more than once in this file, and now once as in the preset: {names}',
  'preset.centerCleared': 'The center is cleared, as the preset has none there: {names}',
  'preset.centerMoved': 'The center moves to another bone, as in the preset: {names}',
  'preset.replaced': 'These colliders are removed, and the preset’s take their place: {names}',
  'preset.leftColliders': 'These colliders stay for other springs, and the matched ones no longer use them: {names}',
  'preset.outOfRange': 'Values are negative, or drag is above 1, which no app corrects. Check the preset: {names}',
  'preset.noBones': 'No bones match {count} {count|chain|chains} of the preset: {names}',
  'preset.taken': 'These bones belong to the body or to another spring, so no spring is made: {names}',
  'preset.otherBones':
    'These have other bones than in the preset, in number or in shape, so they swing somewhat differently: {names}',
  'preset.noColliderBone': 'Colliders are left out, as no bone matches: {names}',
  'preset.movedColliders': 'These bones are missing here, so their colliders follow the bone above: {names}',
  'preset.noCenter': 'The center stays as it is, as no bone matches: {names}',
  'preset.untouched': 'Not in the preset, and left as they are: {names}',
  'preset.unwired': 'The preset has no colliders there, so these stay in the file and no spring uses them: {names}',
  'preset.unlimited': 'Angle limits are removed, as the preset has none there: {names}',
  'preset.ends':
    "The preset's end nodes lie elsewhere, but the file's own bones stay, so these tips swing differently: {names}",
  'preset.curves': 'VRM 0.x has one value for a whole chain, so curves become their mean: {names}',
  'preset.limits': 'VRM 0.x has no angle limits, so they are left out: {names}',
  'preset.capsules': 'VRM 0.x has no capsules, so they become rows of spheres: {names}',
  'preset.shapes': 'VRM 0.x has no planes or inside colliders, so they are left out: {names}',
} as const;

export type NoteCode = keyof typeof PRESET_NOTES;

export interface Note {
  code: NoteCode;
  names: string[];
}

export type Noter = (code: NoteCode, name: string) => void;

/** A preset that cannot be used. Its message is fit to show as it is. */
export class PresetError extends Error {
  constructor(
    readonly code: keyof typeof PRESET_REFUSALS,
    readonly values: TemplateValues = {},
  ) {
    super(
      fillTemplate(
        PRESET_REFUSALS[code],
        inWords(values, (key) => VALUE_WORDS[key]),
      ),
    );
  }
}
