// @ts-check
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { run, stop, tool } from './project.js';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe'];
const MAC_APPS = ['Google Chrome', 'Chromium'].map((name) => `Applications/${name}.app/Contents/MacOS/${name}`);
const WINDOWS_APPS = ['Google/Chrome', 'Chromium'].map((name) => `${name}/Application/chrome.exe`);

/**
 * @param {(string | undefined)[]} folders
 * @param {string[]} names
 */
const within = (folders, names) => folders.flatMap((folder) => (folder ? names.map((name) => join(folder, name)) : []));

/**
 * Some distributions ship a stub that only says how to install the browser. On Windows, `--version` opens a window.
 * @param {string} path
 */
const works = (path) =>
  existsSync(path) && (process.platform === 'win32' || spawnSync(path, ['--version']).status === 0);

/** The path of a Chrome or Chromium on this machine, if there is one. */
export async function findChrome() {
  const { env } = process;
  if (env.CHROME_PATH) return works(env.CHROME_PATH) ? env.CHROME_PATH : undefined;
  const { chromium } = await import('playwright-core');
  return [
    ...within([...(env.PATH ?? '').split(delimiter), '/usr/bin', '/snap/bin', '/opt/google/chrome'], COMMANDS),
    ...within(['/', homedir()], MAC_APPS),
    ...within([env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA], WINDOWS_APPS),
    chromium.executablePath(),
  ].find(works);
}

/** Installs Chromium, unless a Chrome or Chromium is there. Says whether there is one now. */
export async function installChrome() {
  if (await findChrome()) return true;
  if (process.env.CHROME_PATH)
    stop(`CHROME_PATH is ${process.env.CHROME_PATH}, which does not run. Correct or unset it.`);
  console.error('Installing Chromium for the browser tests…');
  if (tool('playwright-core', 'install', '--no-shell', 'chromium') && (await findChrome())) return true;
  if (process.getuid?.() === 0 && existsSync('/etc/debian_version')) {
    process.env.DEBIAN_FRONTEND = 'noninteractive';
    run('apt-get', 'update');
    run('apt-get', 'install', '--yes', '--no-install-recommends', 'chromium');
    if (await findChrome()) return true;
  }
  console.error('Chromium could not be installed. Install Chrome or Chromium, or set CHROME_PATH to one.');
  return false;
}

/** The path of a Firefox on this machine, if there is one. */
export function findFirefox() {
  const { env } = process;
  return [
    ...within((env.PATH ?? '').split(delimiter), ['firefox', 'firefox-esr']),
    ...within(['/'], ['Applications/Firefox.app/Contents/MacOS/firefox']),
    ...within([env.PROGRAMFILES], ['Mozilla Firefox/firefox.exe']),
  ].find(works);
}
