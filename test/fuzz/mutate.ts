// Damaged files. The same number gives the same file.
import { asList, isObject, type Json, type JsonObject } from '../../src/vrm/json.ts';
import { packGlb } from '../support/files.ts';
import { dice } from '../support/rigs.ts';
import { SEEDS } from './seeds.ts';

type Dice = ReturnType<typeof dice>;

export interface Mutant {
  bytes: Uint8Array;
  /** What was done to the sound file, in words. */
  damage: string[];
}

const NUMBERS = [0, -1, 1, 2, 7, 0.5, -0.5, 1e-9, 1e-40, 1e-300, 1e6, -1e6, 2 ** 31, 2 ** 53, 3e38, 1e308, -1e308];
const TEXTS = ['', 'NaN', '-Infinity', '0.5', '3', '__proto__', 'constructor', '{count}', '\u001b[2J', '\ud800'];
const SHAPES = [null, true, [], {}, [[]], [null], [{}], [0, 0, 0], [0, 0, 0, 0], { x: 1, y: 'NaN' }, [-1, 1e6]];
const ODD_VALUES: Json[] = [...NUMBERS, ...NUMBERS, ...TEXTS, ...SHAPES];
/** What `JSON.stringify` never writes. */
const SPELLINGS = ['NaN', '-Infinity', '1e999', '3.0', '1E0', '-0', '01', '{"__proto__":{"node":1}}', '{"a":1,"a":2}'];
const SYNTAX = [...Buffer.from('\0\xff\xef019-.e"\\[]{},: \n', 'latin1')];

export function mutant(number: number, seeds = SEEDS): Mutant {
  const roll = dice(number);
  const seed = roll.pick(seeds);
  const json: JsonObject = JSON.parse(JSON.stringify(seed.json));
  const damage: string[] = [];
  const isByteLevel = roll.chance(0.3);
  for (let left = isByteLevel ? 0 : 1 + roll.below(4); left > 0; left--) damage.push(damageJson(json, roll));

  let text = JSON.stringify(json, undefined, roll.chance(0.2) ? 1 : undefined);
  if (roll.chance(0.15)) {
    const { index, 0: old } = roll.pick([...text.matchAll(/(?<=[:,[]\s*)-?\d[\d.e-]*/g)]);
    const spelling = roll.pick(SPELLINGS);
    damage.push(`spelt ${spelling} after ${JSON.stringify(text.slice(Math.max(0, index - 30), index))}`);
    text = text.slice(0, index) + spelling + text.slice(index + old.length);
  }
  let bytes: Uint8Array = roll.chance(0.1) ? Buffer.from(text) : packGlb(text, [{ type: 'BIN\0', data: seed.bin }]);
  for (let left = isByteLevel ? 1 + roll.below(2) : 0; left > 0; left--) bytes = damageBytes(bytes, roll, damage);
  return { bytes, damage };
}

interface Place {
  owner: JsonObject;
  key: string;
  pointer: string;
}

function placesIn(value: Json | undefined, pointer: string): Place[] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, child]) => [
    { owner: value as JsonObject, key, pointer: `${pointer}/${key}` },
    ...placesIn(child, `${pointer}/${key}`),
  ]);
}

/** Walking down at random favours the few fields near the top, and picking among all favours the many leaves. */
function pickPlace(json: JsonObject, { pick, chance }: Dice): Place {
  let place = pick(placesIn(json, ''));
  if (chance(0.6)) return place;
  for (let value: Json | undefined = json, pointer = ''; isObject(value) || Array.isArray(value); ) {
    const key: string | undefined = pick(Object.keys(value));
    if (key === undefined) break;
    pointer += `/${key}`;
    place = { owner: value as JsonObject, key, pointer };
    value = chance(0.85) ? place.owner[key] : undefined;
  }
  return place;
}

function damageJson(json: JsonObject, roll: Dice): string {
  const { owner, key, pointer } = pickPlace(json, roll);
  const kind = roll.below(10);
  if (kind === 0 && Array.isArray(owner)) {
    owner.splice(+key, 0, structuredClone(owner[+key]));
    return `repeated ${pointer}`;
  }
  if (kind <= 1) {
    if (Array.isArray(owner)) owner.splice(+key, 1);
    else delete owner[key];
    return `removed ${pointer}`;
  }
  if (kind === 2) {
    const other = pickPlace(json, roll);
    owner[key] = structuredClone(other.owner[other.key]);
    return `copied ${other.pointer} to ${pointer}`;
  }
  const isIndex = kind <= 5 && Number.isInteger(owner[key]);
  owner[key] = isIndex ? roll.below(asList(json.nodes).length + 1) : structuredClone(roll.pick(ODD_VALUES));
  return `set ${pointer} to ${JSON.stringify(owner[key])}`;
}

function damageBytes(sound: Uint8Array, { below, pick, chance }: Dice, damage: string[]): Uint8Array {
  const bytes = Buffer.from(sound);
  // The headers and the binary chunk are a small share of the file, so they get more than their share of the damage.
  const at = Math.max(0, pick([below(24), bytes.length - 1 - below(220), below(bytes.length), below(bytes.length)]));
  const kind = pick(['cut', 'inserted', 'dropped', 'word', 'byte', 'byte', 'byte', 'byte']);
  damage.push(`${kind} at byte ${at}`);
  if (kind === 'cut') return bytes.subarray(0, at);
  if (kind === 'inserted') return Buffer.concat([bytes.subarray(0, at), Buffer.of(pick(SYNTAX)), bytes.subarray(at)]);
  if (kind === 'dropped') return Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + below(8))]);
  if (kind === 'word' && at + 4 <= bytes.length) {
    // As a float, 0x7fc00000 is NaN and 0x7f800000 is infinite.
    bytes.writeUInt32LE(pick([0, 1, bytes.length, 0x7fc00000, 0x7f800000, 0xffffffff]), at & ~3);
  } else bytes[at] = chance(0.7) ? pick(SYNTAX) : below(256);
  return bytes;
}
