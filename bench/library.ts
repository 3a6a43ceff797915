import { pathToFileURL } from 'node:url';

const { SWAY_LIBRARY } = process.env;
const built = SWAY_LIBRARY ? pathToFileURL(SWAY_LIBRARY) : new URL('../dist/node/index.js', import.meta.url);

/** The library as users get it. SWAY_LIBRARY names another build, to compare two. */
export const { openVrm, bindSprings }: typeof import('../src/index.ts') = await import(built.href);
