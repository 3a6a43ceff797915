import { visit } from 'jsonc-parser';
import { VrmError } from './errors.ts';
import { getAt, isObject, type JsonObject } from './json.ts';
import { enforce } from './limits.ts';

/** Parses a glTF's JSON within the limits. A bare `NaN` or `Infinity` comes back as text. */
export function parseJson(bytes: Uint8Array): { json: JsonObject; text: string } {
  const text = new TextDecoder().decode(withQuotes(bytes, scan(bytes)));
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    throw new VrmError('badJson', { detail: position ? `at character ${position}` : 'bad syntax' });
  }
  if (!isObject(json)) throw new VrmError('unknown');
  return { json, text };
}

/** Exporters written in Python put these in the JSON, with no quotes. */
const NON_NUMBERS = new Map(['NaN', 'Infinity'].map((word) => [word.charCodeAt(0), new TextEncoder().encode(word)]));

export const hasBareWords = (bytes: Uint8Array) => scan(bytes).length > 0;

/**
 * Counts nesting and containers before the parser allocates them, and returns the offsets that need a quote inserted.
 */
function scan(bytes: Uint8Array): number[] {
  const quoteAt: number[] = [];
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
    else if (byte === 0x4e || byte === 0x49) {
      const word = NON_NUMBERS.get(byte) as Uint8Array;
      if (!word.every((letter, at) => bytes[i + at] === letter)) continue;
      enforce('jsonParts', ++parts);
      quoteAt.push(bytes[i - 1] === 0x2d ? i - 1 : i, i + word.length);
      i += word.length - 1;
    }
  }
  return quoteAt;
}

function withQuotes(bytes: Uint8Array, places: number[]): Uint8Array {
  if (places.length === 0) return bytes;
  const quoted = new Uint8Array(bytes.length + places.length).fill(0x22);
  for (const [i, start] of [0, ...places].entries()) quoted.set(bytes.subarray(start, places[i]), start + i);
  return quoted;
}

const MAY_HAVE_ODD_INDEX =
  /"(?:node|center|source)"\s*:\s*-?\d+[.eE]|"(?:bones|colliders|colliderGroups)"\s*:\s*\[[^[\]{"]*[.eE]/;
const SPRING_INDEX =
  /^\/extensions\/(VRMC_springBone|VRM\/secondaryAnimation)\/\w+\/\d+\/((joints\/\d+\/)?node|center|(bones|colliders|colliderGroups)\/\d+)$/;
const CONSTRAINT_INDEX = /^\/nodes\/\d+\/extensions\/VRMC_node_constraint\/constraint\/\w+\/source$/;

/**
 * UniVRM throws on an index spelt `3.0`, and `JSON.parse` hides the spelling. Such an index is kept as its text, so
 * it reads as 3, shows as a wrong type, and is written anew once a repair makes it a number.
 */
export function keepOddIndices(text: string, json: JsonObject): void {
  if (!MAY_HAVE_ODD_INDEX.test(text)) return;
  visit(text, {
    onLiteralValue(value, offset, size, _line, _column, path) {
      const spelling = text.slice(offset, offset + size);
      if (!Number.isSafeInteger(value) || !/[.eE]/.test(spelling)) return;
      const keys = path();
      if (![SPRING_INDEX, CONSTRAINT_INDEX].some((index) => index.test(`/${keys.join('/')}`))) return;
      const owner = getAt(json, `/${keys.slice(0, -1).join('/')}`) as JsonObject | undefined;
      const key = keys[keys.length - 1];
      if (owner && owner[key] === value) owner[key] = spelling;
    },
  });
}
