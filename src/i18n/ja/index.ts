// The Japanese is model-written. It uses the terms of VRoid Studio and UniVRM.

import type { Translation } from '../index.ts';
import { actions } from './actions.ts';
import { auto } from './auto.ts';
import { changes } from './changes.ts';
import { convert } from './convert.ts';
import { file } from './file.ts';
import { findings } from './findings.ts';
import { graph } from './graph.ts';
import { inspector } from './inspector.ts';
import { names } from './names.ts';
import { outliner } from './outliner.ts';
import { presets } from './presets.ts';
import { problems } from './problems.ts';
import { refusals } from './refusals.ts';
import { shell } from './shell.ts';
import { swing } from './swing.ts';
import { timeline } from './timeline.ts';
import { viewport } from './viewport.ts';

export const JAPANESE: Translation = {
  messages: {
    ...actions,
    ...auto,
    ...changes,
    ...convert,
    ...file,
    ...graph,
    ...inspector,
    ...names,
    ...outliner,
    ...presets,
    ...problems,
    ...shell,
    ...swing,
    ...timeline,
    ...viewport,
  },
  findings,
  refusals,
};
