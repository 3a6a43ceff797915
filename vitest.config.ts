import { defineConfig } from 'vitest/config';

const BROWSER = ['test/browser/**/*.test.ts'];
/** These run the built command, so `npm run build` comes first. */
const BUILT = ['test/cli/**/*.test.ts', 'test/mesh/decode.test.ts'];
/** Each takes more than about ten seconds, and is left out so that `npm run check` stays near a minute. */
const SLOW = [
  'test/sim/parity.test.ts',
  'test/fit/auto.test.ts',
  'test/checks/repairs.test.ts',
  'test/rigging/edits.test.ts',
  'test/fit/fit.test.ts',
  'test/rigging/lighten.test.ts',
  'test/rigging/skirt.test.ts',
  'test/rigging/strand.test.ts',
  'test/rigging/feels.test.ts',
  'test/vrm/fuzz.test.ts',
  'test/convert/convert.test.ts',
];
/** These change a store, the language or a global, so each has a process of its own. */
const STATEFUL = ['test/{state,i18n}/*.test.ts', 'test/sim/kernel.test.ts'];
/** Files share their modules, which then load and warm up once. A test may share its cores with a fit. */
const sideBySide = { isolate: false, maxWorkers: '100%', testTimeout: 180_000 };

export default defineConfig({
  test: {
    silent: 'passed-only',
    globalSetup: ['scripts/kernel.js', 'test/support/run-folder.ts'],
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/**/*.test.ts'],
          exclude: [...STATEFUL, ...SLOW, ...BUILT, ...BROWSER],
          ...sideBySide,
        },
      },
      { test: { name: 'stateful', include: STATEFUL, ...sideBySide, isolate: true } },
      { test: { name: 'slow', include: SLOW, ...sideBySide } },
      { test: { name: 'built', include: BUILT, ...sideBySide } },
      {
        // These run after the rest, so that a fit does not starve the browser. Without isolation they share it.
        test: {
          name: 'browser',
          include: BROWSER,
          isolate: false,
          maxWorkers: 2,
          sequence: { groupOrder: 1 },
          testTimeout: 180_000,
          hookTimeout: 180_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
