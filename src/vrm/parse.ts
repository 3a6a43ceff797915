import { createScanner, visit } from 'jsonc-parser';
import { VrmError } from './errors.ts';
import { getAt, isObject, type JsonObject } from './json.ts';
import { enforce } from './limits.ts';

/** Parses a glTF's JSON within the limits. Values that a strict reader would reject come back as text. */
export function parseJson(bytes: Uint8Array): JsonObject {
  enforceShape(bytes);
  let text = new TextDecoder().decode(bytes);
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    try {
      text = quoteNonNumbers(text);
      json = JSON.parse(text);
    } catch {
      const position = /position (\d+)/.exec(String(error))?.[1];
      throw new VrmError('badJson', { detail: position ? `at character ${position}` : 'bad syntax' });
    }
  }
  if (!isObject(json)) throw new VrmError('unknown');
  keepOddIndices(text, json);
  return json;
}

/** Counts nesting and containers on the bytes, before the parser allocates for them. */
function enforceShape(bytes: Uint8Array): void {
  let depth = 0;
  let parts = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === 0x22) {
      for (i++; i < bytes.length && bytes[i] !== 0x22; i++) if (bytes[i] === 0x5c) i++;
    } else if (byte === 0x7b || byte === 0x5b) {
      enforce('jsonDepth', ++depth);
      enforce('jsonParts', ++parts);
    } else if (byte === 0x7d || byte === 0x5d) depth--;
  }
}

/** Exporters written in Python put a bare `NaN` or `Infinity` in the JSON. */
function quoteNonNumbers(text: string): string {
  if (!/[:,[]\s*-?(NaN|Infinity)/.test(text)) return text;
  const scanner = createScanner(text, true);
  let quoted = '';
  let copied = 0;
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const end = scanner.getPosition();
    const start = scanner.getTokenOffset();
    if (text[start] === '"' || !['NaN', 'Infinity'].includes(scanner.getTokenValue())) continue;
    const from = text[start - 1] === '-' ? start - 1 : start;
    quoted += `${text.slice(copied, from)}"${text.slice(from, end)}"`;
    copied = end;
  }
  return quoted + text.slice(copied);
}

const MAY_HAVE_ODD_INDEX =
  /"(?:node|center)"\s*:\s*-?\d+[.eE]|"(?:bones|colliders|colliderGroups)"\s*:\s*\[[^[\]{"]*[.eE]/;
const SPRING_INDEX =
  /^\/extensions\/(VRMC_springBone|VRM\/secondaryAnimation)\/\w+\/\d+\/((joints\/\d+\/)?node|center|(bones|colliders|colliderGroups)\/\d+)$/;

/**
 * UniVRM throws on an index spelt `3.0`, and `JSON.parse` hides the spelling. Such an index is kept as its text, so
 * it reads as 3, shows as a wrong type, and is written anew once a repair makes it a number.
 */
function keepOddIndices(text: string, json: JsonObject): void {
  if (!MAY_HAVE_ODD_INDEX.test(text)) return;
  visit(text, {
    onLiteralValue(value, offset, size, _line, _column, path) {
      const spelling = text.slice(offset, offset + size);
      if (!Number.isSafeInteger(value) || !/[.eE]/.test(spelling)) return;
      const keys = path();
      if (!SPRING_INDEX.test(`/${keys.join('/')}`)) return;
      const owner = getAt(json, `/${keys.slice(0, -1).join('/')}`) as JsonObject | undefined;
      const key = keys[keys.length - 1];
      if (owner && owner[key] === value) owner[key] = spelling;
    },
  });
}
