// @ts-check
// `npm run check`: the quick part of `npm test`, going on past a failure. It needs no build and no browser.
import { installPackages } from './install.js';
import { checkSource } from './lint.js';
import { tool } from './project.js';

installPackages();
// Real avatars take minutes, so they are left to `npm test`.
delete process.env.SWAY_CORPUS;
const steps = {
  ...checkSource(),
  'The unit tests': tool('vitest', 'run', '--project=unit', '--project=stateful'),
};

const broken = Object.entries(steps).filter(([, succeeded]) => !succeeded);
for (const [name] of broken) console.log(`${name} failed.`);
if (broken.length === 0) console.log('Passed. `npm test` adds the slow tests, the command and the browser.');
process.exitCode = broken.length > 0 ? 1 : 0;
