// The Japanese is model-written. It uses the terms of VRoid Studio and UniVRM.

import type { Translation } from '../index.ts';
import { auto } from './auto.ts';
import { clipping } from './clipping.ts';
import { file } from './file.ts';
import { findings } from './findings.ts';
import { graph } from './graph.ts';
import { handles } from './handles.ts';
import { motions } from './motions.ts';
import { panels } from './panels.ts';
import { playback } from './playback.ts';
import { presets } from './presets.ts';
import { refusals } from './refusals.ts';
import { rigging } from './rigging.ts';
import { shell } from './shell.ts';

export const JAPANESE: Translation = {
  messages: {
    ...shell,
    ...motions,
    ...panels,
    ...graph,
    ...file,
    ...rigging,
    ...playback,
    ...clipping,
    ...auto,
    ...handles,
    ...presets,
  },
  findings,
  refusals,
};
