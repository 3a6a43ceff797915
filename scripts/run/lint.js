// @ts-check
import { tool } from './project.js';

/** Runs every tool that only reads the source, and gives whether each succeeded, by its name in a report. */
export const checkSource = () => ({
  Lint: tool('biome', 'check', '--error-on-warnings'),
  'The search for unused code': tool('knip'),
  'The type check': tool('tsc'),
});
