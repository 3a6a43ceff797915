// The built app in a real browser, behind the command's own server. SWAY_APP names another build than dist/app.
import { readFile } from 'node:fs/promises';
import { type Browser, type BrowserContext, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { findChrome } from '../../scripts/run/browsers.js';
import { startServer } from '../../src/cli/server.ts';

const FLAGS = [
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Without a GPU, compositing the page through it is several times as slow as the browser's own software path.
  '--disable-gpu-compositing',
];

/** tsx wraps named functions in `__name`, those passed to `page.evaluate` too. */
const PRELUDE = `
  globalThis.__name = (value) => value;
  addEventListener('securitypolicyviolation', (event) => reportError(new Error('Blocked: ' + event.blockedURI)));`;

/**
 * WebGL in software takes most of a test's time. So under test, edges are not smoothed, and draw calls are counted and
 * dropped unless the test looks at pixels. The pictures and the benchmarks draw as users do.
 */
const WATCHED_CANVAS = `{
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return getContext.call(this, kind, { ...options, antialias: false, preserveDrawingBuffer: true });
  };
  globalThis.drawCalls = 0;
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    const draw = WebGL2RenderingContext.prototype[name];
    WebGL2RenderingContext.prototype[name] = function (...args) {
      globalThis.drawCalls++;
      if (globalThis.showsPixels) draw.apply(this, args);
    };
  }
}`;

const NO_WEBGL = `{
  const { getContext } = HTMLCanvasElement.prototype;
  HTMLCanvasElement.prototype.getContext = function (kind, options) {
    return kind === '2d' ? getContext.call(this, kind, options) : null;
  };
}`;

/** The Workers that check, measure and fit never answer. Those that decode and convert still run. */
const NO_BACKGROUND = `globalThis.Worker = new Proxy(Worker, {
  construct: (Real, [url, options]) =>
    String(url).includes('/entry-')
      ? Object.assign(new EventTarget(), { postMessage() {}, terminate() {} })
      : new Real(url, options),
});`;

interface Options extends BrowserContextOptions {
  /** The path of an avatar, as in `vrm-sway FILE`. */
  file?: string;
  /** Another server than the command's. It is closed at the end. */
  server?: { url: string; close(): Promise<void> };
  /** More flags for the browser. */
  flags?: string[];
  /** Pages load several times faster without WebGL. */
  hasWebGl?: boolean;
  /** Without it, an avatar that opens is not checked or measured, which takes seconds of a core for a dressed one. */
  hasBackground?: boolean;
  /** Runs before the app loads. */
  before?: (page: Page) => Promise<unknown>;
}

async function launch(flags: string[] = []) {
  const executablePath = await findChrome();
  if (!executablePath) throw new Error('No Chrome or Chromium was found. Run "npm test", or set CHROME_PATH.');
  return chromium.launch({ executablePath, args: [...FLAGS, ...flags] });
}

/** Tests share a browser, which ends with their process. */
let shared: Promise<Browser> | undefined;

/** Opens the app in a fresh profile. Throws if a page had an uncaught error or asked another host for anything. */
export async function withApp<T>(use: (page: Page) => Promise<T>, options: Options = {}): Promise<T> {
  const { file, server: own, flags, before, hasWebGl = true, hasBackground = true, ...settings } = options;
  if (process.env.VITEST) shared ??= launch();
  const browser = await (shared ?? launch(flags));
  const context = await browser.newContext({ viewport: { width: 1280, height: 720 }, locale: 'en-US', ...settings });
  const server = own ?? (await startServer({ app: process.env.SWAY_APP ?? 'dist/app', file, port: 0 }));
  try {
    const faults = await watch(context, server.url);
    if (!hasWebGl) await context.addInitScript(NO_WEBGL);
    if (!hasBackground) await context.addInitScript(NO_BACKGROUND);
    const page = await context.newPage();
    await before?.(page);
    await page.goto(server.url);
    // A page's error is the likely cause of whatever else went wrong, so it is the one to report.
    const report = (cause?: unknown) => {
      if (faults.length > 0) throw new Error(faults.join('\n'), { cause });
      if (cause) throw cause;
    };
    const result = await use(page).catch(report);
    report();
    return result as T;
  } finally {
    await (shared ? context : browser).close();
    await server.close();
  }
}

async function watch(context: BrowserContext, home: string) {
  const faults: string[] = [];
  context.setDefaultTimeout(60_000);
  context.on('weberror', (event) => faults.push(`Page error: ${event.error().stack || event.error().message}`));
  await context.addInitScript(PRELUDE);
  if (process.env.VITEST) await context.addInitScript(WATCHED_CANVAS);
  await context.route(
    (url) => url.protocol.startsWith('http') && !url.href.startsWith(home),
    (route) => {
      faults.push(`Request to another host: ${route.request().url()}`);
      return route.abort();
    },
  );
  return faults;
}

/** Picks a file in the page's file input. The caller waits for what should follow. */
export async function openFile(page: Page, name: string, bytes: Uint8Array) {
  const file = { name, mimeType: 'application/octet-stream', buffer: Buffer.from(bytes) };
  await page.locator('input[type=file]').first().setInputFiles(file);
}

/** Presses Export, and gives the download. */
export async function exportFile(page: Page) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Export', exact: true }).click(),
  ]);
  return { name: download.suggestedFilename(), bytes: new Uint8Array(await readFile(await download.path())) };
}
