import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
export const COMMAND = fileURLToPath(new URL('../dist/node/cli.js', import.meta.url));

const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.log('\\n'+process.resourceUsage().maxRSS))`;
/** On Linux a child's peak starts at its parent's size, so a small process stands between. */
const RELAY = `process.exitCode=require('child_process').spawnSync(process.execPath,process.argv.slice(1),{stdio:'inherit'}).status`;

/** Runs Node with these arguments, and gives its peak resident size in MB. */
export function peakMemory(...args: string[]): number {
  const relayed = ['--eval', RELAY, '--', '--import', REPORT_PEAK, ...args];
  const { stdout, stderr, status } = spawnSync(process.execPath, relayed, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  // A finding is no failure of the command.
  if (status !== 0 && status !== 1) throw new Error(stderr);
  return (Number(stdout.trim().split('\n').at(-1)) * 1024) / 1e6;
}
