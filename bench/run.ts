// Runs every file in sections/, or those that are named: npm run bench -- solver
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Section } from './report.ts';

const folder = new URL('sections/', import.meta.url);
const known = readdirSync(folder).map((file) => file.replace(/\.ts$/, ''));
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". Use one of: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
for (const name of names) {
  const { title, run }: Section = await import(new URL(`${name}.ts`, folder).href);
  console.log(`\n## ${title}\n`);
  await run();
}
