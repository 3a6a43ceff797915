// The page's words. A template's syntax is that of `fill`.

import { type Fill, fill } from '../../vrm/wording.ts';
import { bench } from './en/bench.ts';
import { clipping } from './en/clipping.ts';
import { file } from './en/file.ts';
import { graph } from './en/graph.ts';
import { handles } from './en/handles.ts';
import { motions } from './en/motions.ts';
import { panels } from './en/panels.ts';
import { rigging } from './en/rigging.ts';
import { shell } from './en/shell.ts';

const ENGLISH = { ...shell, ...motions, ...panels, ...graph, ...file, ...rigging, ...bench, ...clipping, ...handles };

export type MessageKey = keyof typeof ENGLISH;

export function t(key: MessageKey, values?: Fill): string {
  return fill(ENGLISH[key], values);
}

export const formatTime = (time: number) =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'medium' });
