// Checks a preset's JSON against the format, and names the line of whatever is wrong.

import { findNodeAtLocation, type ParseError, parseTree } from 'jsonc-parser';
import * as v from 'valibot';
import type { TemplateValues } from '../util/template.ts';
import { isObject, type Json } from '../vrm/json.ts';
import { PRESET, type Preset } from './format.ts';
import { PresetError } from './words.ts';

type Path = (string | number)[];

export const linesOf = (text: string) => text.split(/\r\n?|\n/);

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

export function parsePreset(text: string): Preset {
  const json = parse(text);
  if (!isObject(json)) throw new PresetError('preset.notPreset');
  const { version, springs, bones } = json;
  if (typeof version === 'number' && version > 2) throw new PresetError('preset.later', { version });
  if (springs === undefined && bones === undefined) throw new PresetError('preset.notPreset');
  const result = v.safeParse(PRESET, json, { abortEarly: true });
  if (!result.success) throw refusalOf(text, result.issues[0]);
  checkNames(text, result.output);
  return result.output;
}
