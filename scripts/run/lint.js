// @ts-check
import { npm, tool } from './project.js';

/** Runs every tool that checks the source, and gives whether each succeeded, by its name in a report. */
export const checkSource = () => ({
  // The solver imports the built kernel, and its compiler is its type check.
  'Compiling the kernel': npm('run', '--silent', 'build:kernel'),
  Lint: tool('biome', 'check', '--error-on-warnings'),
  'The search for unused code': tool('knip'),
  'The type check': tool('tsc'),
});
