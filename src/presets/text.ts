// A preset as a file.

import { findNodeAtLocation, type ParseError, parseTree } from 'jsonc-parser';
import * as v from 'valibot';
import type { TemplateValues } from '../util/template.ts';
import type { Json } from '../vrm/json.ts';
import { isObject } from '../vrm/json.ts';
import { LIMITS } from '../vrm/limits.ts';
import { PRESET, type Preset } from './format.ts';
import { PresetError } from './words.ts';

type Path = (string | number)[];

/** One line for each field of a spring, and for each collider and bone. */
export function presetText(preset: Preset): string {
  function written(value: unknown, indent: string, isOpen: boolean): string {
    if (typeof value !== 'object' || value === null) return JSON.stringify(value);
    const isList = Array.isArray(value);
    const entries = Object.entries(value).filter(([, each]) => each !== undefined);
    const parts = entries.map(([key, each]) => {
      const opens = Array.isArray(each)
        ? each.some(isObject)
        : isObject(each) && ('bones' in each || 'colliders' in each);
      return (isList ? '' : `"${key}": `) + written(each, `${indent}  `, opens);
    });
    const [open, close] = isList ? '[]' : '{}';
    if (isOpen) return `${open}\n${parts.map((part) => `${indent}  ${part}`).join(',\n')}\n${indent}${close}`;
    return isList ? `[${parts.join(', ')}]` : `{ ${parts.join(', ')} }`;
  }
  return `${written(preset, '', true)}\n`;
}

const linesOf = (text: string) => text.split(/\r\n?|\n/);

/** JSON starts with an ASCII character, so a zero byte identifies UTF-16 even without a byte-order mark. */
function decode(bytes: Uint8Array): string {
  const [a, b] = bytes;
  const encoding =
    (a === 0xfe && b === 0xff) || a === 0 ? 'utf-16be' : (a === 0xff && b === 0xfe) || b === 0 ? 'utf-16le' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/^\ufeff+/, '');
  } catch {
    const line = linesOf(new TextDecoder(encoding).decode(bytes)).findIndex((each) => each.includes('\ufffd')) + 1;
    throw new PresetError('preset.encoding', { line });
  }
}

/** Parsed only to report the position of an error. */
function treeOf(text: string, errors: ParseError[] = []) {
  try {
    return parseTree(text, errors, { disallowComments: true });
  } catch {
    // Nested too deep for the stack.
    throw new PresetError('preset.notPreset');
  }
}

function parse(text: string): Json {
  if (text.trim() === '') throw new PresetError('preset.empty');
  try {
    return JSON.parse(text);
  } catch {
    if (!text.includes('version') && !text.trimStart().startsWith('{')) throw new PresetError('preset.notPreset');
    const errors: ParseError[] = [];
    treeOf(text, errors);
    const lines = linesOf(text.slice(0, errors[0]?.offset));
    throw new PresetError('preset.badJson', { line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 });
  }
}

function placeOf(text: string, path: Path): TemplateValues {
  const tree = treeOf(text);
  const node = path.map((_, i) => tree && findNodeAtLocation(tree, path.slice(0, i + 1))).findLast(Boolean);
  const field = path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('');
  return { line: linesOf(text.slice(0, node?.offset ?? 0)).length, field: field.slice(1) };
}

function refusalOf(text: string, issue: v.BaseIssue<unknown>, above: Path = []): PresetError {
  const path = [...above, ...(issue.path ?? []).map(({ key }) => key as string | number)];
  // For a union, reports the option that failed inside the value, which is likely the intended one.
  const inner = issue.issues?.find(
    (each) => each.path && Array.isArray(issue.input) === (each.path[0].type === 'array'),
  );
  if (inner) return refusalOf(text, inner, path);
  const place = placeOf(text, path);
  if (issue.expected === 'never') return new PresetError('preset.unknownField', place);
  if (issue.received === 'undefined') return new PresetError('preset.missingField', place);
  return new PresetError('preset.wrongValue', {
    ...place,
    received: issue.received.slice(0, 60),
    expected: issue.expected ?? '',
  });
}

function checkNames(text: string, { bones, springs, colliderGroups }: Preset): void {
  const known = { bones: new Set<string>(), colliderGroups: new Set<string>() };
  function declare(list: keyof typeof known, name: string, path: Path): void {
    if (known[list].has(name)) throw new PresetError('preset.repeatedName', { ...placeOf(text, path), name });
    known[list].add(name);
  }
  function use(list: keyof typeof known, name: string | null | undefined, path: Path): void {
    if (typeof name !== 'string' || known[list].has(name)) return;
    const code = path[0] === 'bones' ? 'preset.lateParent' : 'preset.unknownName';
    throw new PresetError(code, { ...placeOf(text, path), name, list });
  }
  for (const [i, { id, parent }] of bones.entries()) {
    use('bones', parent, ['bones', i, 'parent']);
    declare('bones', id, ['bones', i, 'id']);
  }
  for (const [i, { name, colliders }] of colliderGroups.entries()) {
    declare('colliderGroups', name, ['colliderGroups', i, 'name']);
    for (const [k, { bone }] of colliders.entries()) use('bones', bone, ['colliderGroups', i, 'colliders', k, 'bone']);
  }
  for (const [i, spring] of springs.entries()) {
    for (const key of ['end', 'center'] as const) use('bones', spring[key], ['springs', i, key]);
    for (const list of ['bones', 'colliderGroups'] as const)
      for (const [k, name] of (spring[list] ?? []).entries()) use(list, name, ['springs', i, list, k]);
  }
}

export function readPreset(bytes: Uint8Array): Preset {
  if (bytes.length > LIMITS.jsonSize) throw new PresetError('preset.tooLarge');
  const text = decode(bytes);
  const json = parse(text);
  if (!isObject(json)) throw new PresetError('preset.notPreset');
  const { version, springs, bones } = json;
  if (typeof version === 'number' && version > 1) throw new PresetError('preset.later', { version });
  if (springs === undefined && bones === undefined) throw new PresetError('preset.notPreset');
  const result = v.safeParse(PRESET, json, { abortEarly: true });
  if (!result.success) throw refusalOf(text, result.issues[0]);
  checkNames(text, result.output);
  return result.output;
}

/** Whether a file that should hold tuning is an avatar, by its first bytes or its ending. */
export const isAvatarFile = (name: string, bytes: Uint8Array) =>
  new TextDecoder().decode(bytes.subarray(0, 4)) === 'glTF' || /\.(vrm|glb|gltf)$/i.test(name);
