// The page's English. All the keys with one prefix are in one file.

import { actions } from './actions.ts';
import { auto } from './auto.ts';
import { changes } from './changes.ts';
import { convert } from './convert.ts';
import { file } from './file.ts';
import { graph } from './graph.ts';
import { inspector } from './inspector.ts';
import { names } from './names.ts';
import { outliner } from './outliner.ts';
import { presets } from './presets.ts';
import { problems } from './problems.ts';
import { shell } from './shell.ts';
import { swing } from './swing.ts';
import { timeline } from './timeline.ts';
import { viewport } from './viewport.ts';

export const ENGLISH = {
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
};
