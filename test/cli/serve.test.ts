import { once } from 'node:events';
import { symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import { describe, expect, it, onTestFinished } from 'vitest';
import { folderWith } from '../support/cli.ts';
import { packGlb, sameBytes } from '../support/files.ts';
import { canLink } from '../support/links.ts';
import { avatarV0, avatarV1 } from '../support/tuned-avatars.ts';

const avatar = packGlb(avatarV1());

/** Unlike `fetch`, this sends the path and the Host header as they are given. */
async function ask(url: string, path: string, options = {}) {
  const [response] = await once(request(url, { path, agent: false, ...options }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

async function announced(url: string) {
  return /<meta name="sway-files" content="([^"]*)"><\/head>/.exec((await ask(url, '/')).body.toString())?.[1];
}

/** A server of the test's own, which counts its requests. */
async function bystander() {
  const requests: unknown[] = [];
  const server = createServer((incoming, response) => response.end(String(requests.push(incoming.url))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return { port: server.address().port, requests };
}

describe('the server', () => {
  it('serves the app on loopback, under a policy that names no other host', async () => {
    const url = await folderWith().serve('--port', '0');
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await announced(url)).toBe('');
    const { body, headers } = await ask(url, '/?lang=ja');
    const script = await ask(url, /<script[^>]* src="\.([^"]+)"/.exec(body.toString())[1]);
    expect(script.headers['content-type']).toContain('text/javascript');
    expect(headers['content-security-policy']).toContain("default-src 'self' blob: data:;");
    expect(headers['content-security-policy']).not.toMatch(/\*|https?:/);
  });

  it('tells the page about the named file, and serves it as last saved', async () => {
    const name = "私の $&' #1 100%.vrm";
    const { serve, path } = folderWith({ [name]: avatar });
    const url = await serve(name, '--port', '0');
    const link = await announced(url);
    expect(link).toBe(`files/${encodeURIComponent(name)}`);
    expect(sameBytes((await ask(url, `/${link}`)).body, avatar)).toBe(true);

    writeFileSync(path(name), packGlb(avatarV0()));
    expect(sameBytes((await ask(url, `/${await announced(url)}`)).body, packGlb(avatarV0()))).toBe(true);
  });

  it('serves nothing else', async () => {
    const url = await folderWith({ 'a.vrm': avatar, 'b.vrm': avatar }).serve('a.vrm', '--port', '0');
    const outside = ['/../node/cli.js', '/%2e%2e%2fnode/cli.js', '/..%5cnode%5ccli.js', '/assets/../../node/cli.js'];
    for (const path of ['/files/b.vrm', '/b.vrm', '/files/', '/assets', '/%', '/%00', ...outside]) {
      expect((await ask(url, path)).status, path).toBe(404);
    }
    expect((await ask(url, '/files/a.vrm', { method: 'PUT' })).status).toBe(405);
  });

  it('answers only to its own names', async () => {
    const url = await folderWith({ 'a.vrm': avatar }).serve('a.vrm', '--port', '0');
    const statusFor = async (name: string) =>
      (await ask(url, '/files/a.vrm', { headers: { host: `${name}:${new URL(url).port}` } })).status;
    const names = ['localhost', '127.0.0.1', 'other.test', 'localhost.other.test', '127.0.0.1.other.test'];
    expect(await Promise.all(names.map(statusFor))).toEqual([200, 200, 403, 403, 403]);
  });

  it.skipIf(!canLink)("serves a .gltf's resources, but none that lead out of its folder", async () => {
    const other = await bystander();
    const { serve, sway, path } = folderWith({
      'in/my mesh.bin': 'mesh',
      'in/maps/髪.png': 'map',
      'private.txt': 'private',
    });
    symlinkSync(path('private.txt'), path('in/link.png'));
    symlinkSync(path(''), path('in/up'), 'junction');
    const outside = ['../private.txt', '%2e%2e/private.txt', path('private.txt'), `file://${path('private.txt')}`];
    const skipped = [...outside, 'link.png', 'up/private.txt', `http://127.0.0.1:${other.port}/a.png`, 'gone.png'];
    const images = ['./maps/髪.png', 'data:image/png;base64,', ...skipped].map((uri) => ({ uri }));
    writeFileSync(path('in/a.gltf'), JSON.stringify({ ...avatarV1(), buffers: [{ uri: 'my%20mesh.bin' }], images }));

    const url = await serve('in/a.gltf', '--port', '0');
    expect(await announced(url)).toBe('files/a.gltf files/my%20mesh.bin files/maps/%E9%AB%AA.png');
    expect((await ask(url, '/files/my%20mesh.bin')).body.toString()).toBe('mesh');
    expect((await ask(url, '/files/link.png')).status).toBe(404);
    expect((await sway('inspect', 'in/a.gltf')).stderr).toContain('Skipped "link.png"');
    expect(other.requests).toEqual([]);
  });

  it('takes the next ports in order when the default one is in use', async () => {
    const { serve } = folderWith();
    const urls = [await serve(), await serve(), await serve()];
    const [first, second, third] = urls.map((url) => Number(new URL(url).port));
    // Other programs may hold some of these ports.
    expect([7929 <= first, first < second, second < third, third < 7949]).toEqual([true, true, true, true]);
    expect((await ask(urls[2], '/')).status).toBe(200);
  });

  it('refuses a named port that is in use', async () => {
    const result = await folderWith().sway('--port', String((await bystander()).port), '--no-open');
    expect(result).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(/using it.*--port/) });
  });
});
