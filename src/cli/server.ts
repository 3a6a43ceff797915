// Serves the built app, and one avatar, to this machine alone.
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, join } from 'node:path';
import sirv from 'sirv';
import { decodePath } from '../vrm/resources.ts';
import { readAvatar } from './read.ts';
import type { VmcRelay } from './vmc.ts';

const LOOPBACK = '127.0.0.1';
/** Accepts any port, so that port forwarding works. Checking the host name blocks DNS rebinding. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const HEADERS = {
  'Content-Security-Policy': [
    "default-src 'self' blob: data:",
    // The KTX2 transcoder builds functions from text as well as compiling wasm.
    "script-src 'self' blob: 'unsafe-eval'",
    "style-src 'self' 'unsafe-inline'",
    "object-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
  ].join('; '),
  'Cache-Control': 'no-store',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
};

interface Options {
  /** The built app's folder. */
  app: string;
  /** The avatar that the page opens. */
  file?: string;
  /** 0 is any free one. */
  port: number;
  relay?: VmcRelay;
}

/** Whether the request comes from Sway's own page. Another site must not learn how the user moves. */
function isOwnPage({
  headers: { host = '', origin, 'sec-fetch-site': site = 'same-origin' },
}: IncomingMessage): boolean {
  return OWN_HOST.test(host) && site === 'same-origin' && (origin === undefined || origin === `http://${host}`);
}

export async function startServer({ app, file, port, relay }: Options) {
  let files = await readFiles(file);
  const page = await readFile(join(app, 'index.html'), 'utf8').catch(() => {
    throw new Error('The app is not built. Run "npm run build".');
  });
  const serveApp = sirv(app, { extensions: [] });

  const server = createServer(async (request, response) => {
    const { method, headers, url = '/' } = request;
    const send = (status: number, body: Uint8Array | string, type = 'text/plain; charset=utf-8') =>
      void response.writeHead(status, { 'Content-Type': type, 'Content-Length': Buffer.byteLength(body) }).end(body);
    response.setHeaders(new Map(Object.entries(HEADERS)));
    if (!OWN_HOST.test(headers.host ?? '')) return send(403, `Open Sway at ${LOOPBACK} or localhost.`);
    if (method !== 'GET' && method !== 'HEAD') return send(405, 'Only GET and HEAD are served.');
    const path = decodePath(url.split('?')[0]).slice(1) || 'index.html';
    if (relay && path === 'live') {
      if (method !== 'GET' || !isOwnPage(request)) return send(403, "Only Sway's own page may follow the tracker.");
      response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('retry: 1000\n\n');
      return relay.add(response);
    }
    const named = files.get(path);
    if (named) return send(200, named, 'application/octet-stream');
    if (path !== 'index.html') return serveApp(request, response, () => send(404, 'Not found.'));
    // A reload reads the avatar from disk again. If that fails, the last good copy is served.
    files = await readFiles(file).catch(() => files);
    send(200, announce(page, [...files.keys()], relay?.address), 'text/html; charset=utf-8');
  });
  await once(server.listen(port, LOOPBACK), 'listening');
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}

/** The avatar and then its resources, by the path that each is served at. */
async function readFiles(file: string | undefined): Promise<Map<string, Uint8Array>> {
  if (file === undefined) return new Map();
  const { bytes, resources } = (await readAvatar(file)).source;
  // A URL cannot hold the bytes of a name that is not UTF-8.
  const entries = [[Buffer.from(basename(file)).toString(), bytes] as const, ...resources];
  return new Map(entries.map(([name, data]) => [`files/${name}`, data]));
}

/** Tells the page which files to open. URL encoding leaves nothing that could end the attribute. */
function announce(html: string, paths: string[], vmc?: string): string {
  const live = vmc ? `<meta name="sway-vmc" content="${vmc}">` : '';
  const urls = paths.map((path) => path.split('/').map(encodeURIComponent).join('/'));
  return html.replace('</head>', () => `<meta name="sway-files" content="${urls.join(' ')}">${live}</head>`);
}
