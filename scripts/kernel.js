// @ts-check
// Compiles src/sim/solver/kernel to WebAssembly, and writes it as a module that the solver imports.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const inSim = (/** @type {string} */ path) => fileURLToPath(new URL(`../src/sim/${path}`, import.meta.url));
const FOLDER = inSim('solver/kernel');
const BUILT = inSim('solver/kernel.built.ts');
/** The files outside the folder whose numbers the kernel imports. */
const SHARED = ['pose.ts', 'schedule.ts', 'solver/memory.ts', 'solver/program.ts'].map(inSim);
const OPTIONS = [
  ...['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--converge'],
  ...['--enable', 'simd', '--runtime', 'stub', '--use', 'abort=', '--importMemory', '--noExportMemory'],
  // This lets the optimiser fold an array's constant offsets into its loads.
  '--lowMemoryUnused',
];

/**
 * A file as the compiler gets it. TypeScript's tools refuse `@inline` on a function, so it is added here.
 * @param {string} path
 */
function sourceOf(path) {
  const text = readFileSync(path, 'utf8');
  if (dirname(path) !== FOLDER) return (text.match(/^export const \w+ = \d+;/gm) ?? []).join('\n');
  return path.endsWith('index.ts') ? text : text.replace(/^(export )?function /gm, '@inline $&');
}

/** Does nothing if the module is up to date. */
export default async function buildKernel() {
  const own = readdirSync(FOLDER).filter((name) => name.endsWith('.ts'));
  const sources = new Map([...own.map((name) => join(FOLDER, name)), ...SHARED].map((path) => [path, sourceOf(path)]));
  const hash = createHash('sha256')
    .update(JSON.stringify([...OPTIONS, ...sources.values()]))
    .digest('hex');
  if (existsSync(BUILT) && readFileSync(BUILT, 'utf8').includes(hash)) return;

  const { default: asc } = await import('assemblyscript/asc');
  let base64 = '';
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', FOLDER, '--outFile', 'kernel.wasm', ...OPTIONS], {
    // The compiler adds ".ts" to an import that already has it.
    readFile: (name) => sources.get(resolve(FOLDER, name.replace(/\.ts\.ts$/, '.ts'))) ?? null,
    writeFile(_, bytes) {
      base64 = Buffer.from(bytes).toString('base64');
    },
  });
  if (error) throw new Error(`The kernel did not compile.\n${stderr}`);
  const heading = `// Written by scripts/kernel.js from the kernel folder, whose hash is ${hash}.`;
  writeFileSync(BUILT, `${heading}\nexport const KERNEL_BASE64: string = '${base64}';\n`);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildKernel();
