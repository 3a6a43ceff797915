import { build } from 'vite';

/** A module and all that it imports, as one script that names its exports `Bundle`. */
export async function bundled(entry) {
  const lib = { entry, name: 'Bundle', formats: ['iife'] };
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    build: { lib, write: false, minify: false },
  });
  return output[0].code;
}
