import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };

// The library and the command. Whatever is not an install dependency is bundled.
export default defineConfig({
  publicDir: false,
  plugins: [{ name: 'executable-command', writeBundle: ({ dir = '' }) => chmodSync(join(dir, 'cli.js'), 0o755) }],
  build: {
    outDir: 'dist/node',
    target: 'node20',
    minify: false,
    license: { fileName: 'licenses.md' },
    lib: {
      entry: { index: 'src/index.ts', cli: 'src/cli/main.ts', 'pool-entry': 'src/cli/pool-entry.ts' },
      formats: ['es'],
    },
    rolldownOptions: {
      external: [/^node:/, ...Object.keys(manifest.dependencies)],
      output: { chunkFileNames: 'shared-[hash].js' },
    },
  },
});
