// @ts-check
// `npm test`: every check, going on past a failure. Arguments go to vitest.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findFirefox, installChrome } from './browsers.js';
import { installPackages } from './install.js';
import { checkSource } from './lint.js';
import { npm, readJson, tool } from './project.js';

/** Runs vitest, and gives the status of each test. */
function runTests() {
  const folder = mkdtempSync(join(tmpdir(), 'sway-test-'));
  const report = join(folder, 'report.json');
  const reporters = ['--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const succeeded = tool('vitest', 'run', ...reporters, ...process.argv.slice(2));
  /** @type {{ assertionResults: { status: string }[] }[]} */
  const files = existsSync(report) ? readJson(report).testResults : [];
  rmSync(folder, { recursive: true });
  const statuses = files.flatMap((file) => file.assertionResults.map((test) => test.status));
  // A file that does not load, or an error outside any test, fails the run but no test.
  return succeeded || statuses.includes('failed') ? statuses : [...statuses, 'failed'];
}

installPackages();
const steps = {
  'Finding a browser': await installChrome(),
  ...checkSource(),
  'The build': npm('run', '--silent', 'build'),
};
const statuses = runTests();

const broken = Object.entries(steps).filter(([, succeeded]) => !succeeded);
for (const [name] of broken) console.log(`${name} failed.`);
if (!existsSync(process.env.SWAY_CORPUS ?? '')) {
  console.log('Skipped the tests on real avatars. To run them, set SWAY_CORPUS to a folder of .vrm files.');
}
if (!findFirefox()) console.log('Skipped the test in Firefox, which is not installed.');
const [passed, failed] = ['passed', 'failed'].map((wanted) => statuses.filter((status) => status === wanted).length);
console.log(`${passed} passed, ${failed + broken.length} failed, ${statuses.length - passed - failed} skipped`);
process.exitCode = failed + broken.length > 0 ? 1 : 0;
