import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { build, preview } from 'vite';
import { expect, test } from 'vitest';
import { withApp } from '../support/browser.ts';
import { folderWith, PROJECT } from '../support/cli.ts';
import { FIGURES } from '../support/figures/index.ts';
import { run, tarball } from '../support/packed.ts';

const compilerOptions = {
  module: 'preserve',
  target: 'es2022',
  jsx: 'react-jsx',
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
};

test('the example compiles strictly against the packed package, and its hair moves', async () => {
  const { root, path, node } = folderWith({
    'public/avatar.vrm': FIGURES[0].build(),
    'node_modules/vrm-sway/.keep': '',
    'tsconfig.json': JSON.stringify({ compilerOptions }),
    // The manual's first lines must compile too.
    'manual.ts': /```ts\n([\s\S]*?)```/.exec(readFileSync(join(PROJECT, 'docs/library.md'), 'utf8'))[1],
  });
  cpSync(join(PROJECT, 'examples/react-three-fiber'), root, { recursive: true });
  await run(root, 'tar', '-xzf', await tarball(), '--strip-components=1', '-C', 'node_modules/vrm-sway');
  for (const name of ['three', 'react', 'react-dom', '@react-three', '@pixiv', '@types'])
    symlinkSync(join(PROJECT, 'node_modules', name), path(`node_modules/${name}`), 'junction');
  expect(await node(join(PROJECT, 'node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });

  const config = { root, configFile: false, logLevel: 'error', preview: { host: '127.0.0.1', port: 0 } };
  await build(config);
  const server = await preview(config);
  await withApp(
    async (page) => {
      await page.evaluate('showsPixels = true');
      // Nothing but the springs moves on this page. The first picture may be blank.
      const pictures = new Set();
      const look = async () => pictures.add(await page.locator('canvas').evaluate((canvas) => canvas.toDataURL())).size;
      await expect.poll(look).toBeGreaterThan(5);
    },
    {
      server: { url: server.resolvedUrls.local[0], close: () => server.close() },
      viewport: { width: 320, height: 320 },
    },
  );
});
