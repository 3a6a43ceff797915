// A preset as the bytes of a file.

import stringify from 'json-stringify-pretty-compact';
import { decodeText } from '../util/text.ts';
import { isGlb } from '../vrm/container.ts';
import { openDocument } from '../vrm/document.ts';
import { LIMITS } from '../vrm/limits.ts';
import { tuningOf } from './capture.ts';
import type { Preset } from './format.ts';
import { linesOf, parsePreset } from './validate.ts';
import { PresetError } from './words.ts';

export const presetText = (preset: Preset) => `${stringify(preset, { maxLength: 140 })}\n`;

function textOf(bytes: Uint8Array): string {
  try {
    const text = decodeText(bytes, { fatal: true });
    // UTF-16 without its byte-order mark reads as UTF-8 that is full of zeros.
    if (!text.includes('\0')) return text;
  } catch {}
  const line = linesOf(decodeText(bytes)).findIndex((each) => /[\0\ufffd]/.test(each)) + 1;
  throw new PresetError('preset.encoding', { line });
}

export function readPreset(bytes: Uint8Array): Preset {
  if (bytes.length > LIMITS.jsonSize) throw new PresetError('preset.tooLarge');
  return parsePreset(textOf(bytes));
}

/** The tuning in a preset or in an avatar. */
export const readTuning = (name: string, bytes: Uint8Array) =>
  isGlb(bytes) || /\.(vrm|glb|gltf)$/i.test(name) ? tuningOf(openDocument(bytes)) : readPreset(bytes);
