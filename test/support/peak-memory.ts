import { spawnSync } from 'node:child_process';

const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.log('\\n'+process.resourceUsage().maxRSS))`;
/** On Linux a child's peak starts at its parent's size, so a small process stands between. */
const RELAY = `process.exitCode=require('child_process').spawnSync(process.execPath,process.argv.slice(1),{stdio:'inherit'}).status`;

/** Runs Node with these arguments. `megabytes` is its peak resident size, which counts buffers as well as the heap. */
export function runWithPeak(...args: string[]) {
  const relayed = ['--eval', RELAY, '--', '--import', REPORT_PEAK, ...args];
  const { stdout, stderr, status } = spawnSync(process.execPath, relayed, { encoding: 'utf8', maxBuffer: 2 ** 28 });
  return { stdout, stderr, status, megabytes: (Number(stdout.trim().split('\n').at(-1)) * 1024) / 1e6 };
}
