// What the commands leave on the disk.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, watch, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { COMMAND, folderWith } from '../support/cli.ts';
import { clipFile } from '../support/clips.ts';
import { packGlb, sameBytes } from '../support/files.ts';
import { canLink } from '../support/links.ts';
import { bvhText } from '../support/mocap.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';
import { avatarV1, tuned } from '../support/tuned-avatars.ts';

const plain = HAIR_AND_TAIL;
const stiff = tuned(plain, { stiffness: 3.5 });
const KINDS = {
  avatar: ['a.vrm', plain],
  motion: ['dance.vrma', clipFile()],
  preset: ['tuning.json', '{"version":1,"springs":[],"colliderGroups":[],"bones":[]}'],
  capture: ['walk.bvh', bvhText()],
  model: ['prop.glb', packGlb({ asset: { version: '2.0' } })],
  settings: ['package.json', '{"name":"game"}'],
  notes: ['notes.txt', 'Keep me.'],
} as const;
const FILES = { ...Object.fromEntries(Object.values(KINDS)), 'in.vrm': stiff };
const holds = (file, content) => sameBytes(readFileSync(file), Buffer.from(content));

describe('one kind of file never replaces another', () => {
  it.each([
    ['avatar', ['set', 'in.vrm', '--drag', '0.5']],
    ['motion', ['motion', 'walk.bvh']],
    ['preset', ['preset', 'in.vrm']],
  ])('a new %s replaces only its own kind', async (own, command) => {
    const { sway, path } = folderWith(FILES);
    // All commands share the code that tells what a file holds, so one of them meets every kind.
    for (const [kind, [name, content]] of Object.entries(KINDS).slice(0, own === 'avatar' ? undefined : 3)) {
      const { status } = await sway(...command, '-o', name);
      expect([name, status, holds(path(name), content)]).toEqual([name, kind === own ? 0 : 2, kind !== own]);
    }
  });

  it.each([[['fix']], [['fit']], [['auto']], [['apply', 'tuning.json']]])(
    '%j knows a motion under an avatar’s name',
    async (command) => {
      const { sway, path } = folderWith({ ...FILES, 'dance.vrm': clipFile() });
      const { status, stderr } = await sway(...command, 'in.vrm', '-o', 'dance.vrm');
      expect([status, stderr]).toEqual([2, expect.stringContaining('It holds a VRM animation')]);
      expect(holds(path('dance.vrm'), clipFile())).toBe(true);
    },
  );

  it.each([
    ['-o', 'dance.vrma', 2],
    ['-o', 'missing/a.vrm', 2],
    ['--out-dir', 'notes.txt/out', 2],
    ['--out-dir', 'new/out', 0],
  ])('a dry run with %s %s ends as the real run does', async (option, place, status) => {
    const { sway } = folderWith(FILES);
    for (const more of [['--dry-run'], []])
      expect((await sway('apply', 'in.vrm', 'a.vrm', option, place, ...more)).status).toBe(status);
  });

  it('replaces an empty file or a damaged avatar, and makes no avatar under a motion’s name', async () => {
    const { sway, path } = folderWith({ 'in.vrm': plain, 'tmp.x1': '', 'cut.vrm': plain.subarray(0, 50) });
    const statusFor = async (name) => (await sway('set', 'in.vrm', '--drag', '0.5', '-o', name)).status;
    expect(await Promise.all(['tmp.x1', 'cut.vrm', 'new.vrma'].map(statusFor))).toEqual([0, 0, 2]);
    expect(existsSync(path('new.vrma'))).toBe(false);
  });
});

describe('--out-dir', () => {
  const files = { 'from.vrm': stiff, 'in/a.vrm': plain, 'in/b.vrm': plain };
  const command = ['apply', 'from.vrm', 'in', '--out-dir', 'out'];

  it('fails a file whose place holds other bytes and goes on, unless it is forced', async () => {
    const { sway, path } = folderWith({ ...files, 'out/a.vrm': plain });
    for (const more of [['--dry-run'], []])
      expect(await sway(...command, ...more)).toMatchObject({ status: 1, stderr: expect.stringContaining('--force') });
    expect([holds(path('out/a.vrm'), plain), holds(path('out/b.vrm'), stiff)]).toEqual([true, true]);
    expect((await sway(...command, '--force')).status).toBe(0);
    expect(holds(path('out/a.vrm'), stiff)).toBe(true);
    expect((await sway(...command)).status).toBe(0);
  });

  it.runIf(canLink)('with --force still spares a motion, and the file behind a link', async () => {
    const { sway, path } = folderWith({ ...files, 'out/a.vrm': clipFile(), 'mine.vrm': plain });
    symlinkSync(path('mine.vrm'), path('out/b.vrm'));
    expect((await sway(...command, '--force')).stdout).toContain('2 failed');
    expect([holds(path('out/a.vrm'), clipFile()), holds(path('mine.vrm'), plain)]).toEqual([true, true]);
  });
});

it.skipIf(process.platform === 'win32').each(['SIGINT', 'SIGTERM', 'SIGHUP'] as const)(
  '%s during a write ends the command and leaves no file',
  async (signal) => {
    const { root } = folderWith({ 'in.vrm': packGlb(avatarV1(), [{ type: 'BIN\0', data: Buffer.alloc(1e8) }]) });
    const watcher = watch(root);
    const child = spawn(process.execPath, [COMMAND, 'set', 'in.vrm', '--drag', '0.5', '-o', 'out.vrm'], { cwd: root });
    await once(watcher, 'change');
    watcher.close();
    child.kill(signal);
    expect(await once(child, 'close')).toEqual([null, signal]);
    expect(readdirSync(root)).toEqual(['in.vrm']);
  },
);

// Other systems store every name as Unicode.
describe.runIf(process.platform === 'linux')('names in Shift-JIS', () => {
  /** 髪 and 頭, which both read as two replacement characters in UTF-8. */
  const [HAIR, HEAD] = ['\x94\xaf', '\x93\xaa'];
  function folder() {
    const made = folderWith({ 'from.vrm': stiff });
    const raw = (name) => Buffer.concat([Buffer.from(made.root), Buffer.from(`/${name}`, 'latin1')]);
    mkdirSync(raw(`in/${HAIR}`), { recursive: true });
    for (const name of [HAIR, HEAD, `${HAIR}1`]) writeFileSync(raw(`in/${HAIR}/${name}.vrm`), plain);
    return { ...made, raw };
  }
  const LOST = 'in/\ufffd\ufffd/\ufffd\ufffd';

  it('are read from a folder, and kept byte for byte in the output', async () => {
    const { sway, raw } = folder();
    expect((await sway('apply', 'from.vrm', 'in', '--out-dir', 'out')).status).toBe(0);
    for (const name of [HAIR, HEAD]) expect(holds(raw(`out/${HAIR}/${name}.vrm`), stiff)).toBe(true);
  });

  it('are found from an argument or a wildcard, and otherwise named as the cause', async () => {
    const { sway, serve } = folder();
    expect((await sway('inspect', `${LOST}1.vrm`)).status).toBe(0);
    expect((await fetch(await serve(`${LOST}1.vrm`, '--port', '0'))).status).toBe(200);
    expect((await sway('check', 'in/*/*.vrm')).stdout).toMatch(/Checked 3 files.* 0 unreadable/);
    for (const args of [
      ['inspect', `${LOST}.vrm`],
      ['fix', 'from.vrm', '-o', `${LOST}1.vrm`],
    ])
      expect(await sway(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining('not in UTF-8') });
  });
});
