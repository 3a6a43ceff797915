// npm run fuzz -- [COUNT] [FIRST]
import { groupBy } from '../../src/util/arrays.ts';
import { fuzz } from './index.ts';

const MOST_EXAMPLES = 5;

const [count = 50_000, first = 0] = process.argv.slice(2).map(Number);
if (!Number.isInteger(count) || !Number.isInteger(first) || count < 1 || first < 0) {
  console.error('Give the number of files to try, and then the number of the first: npm run fuzz -- 1000 0');
  process.exit(2);
}

const { opened, refused, faults } = fuzz(first, count);
for (const [summary, alike] of groupBy(faults, (fault) => fault.summary)) {
  console.log(`${alike.length} × ${summary}`);
  const simplest = alike.toSorted((a, b) => a.damage.length - b.damage.length).slice(0, MOST_EXAMPLES);
  for (const { number, damage } of simplest) console.log(`  file ${number}: ${damage.join('; ')}`);
  if (count === 1) console.log(alike[0].error);
}
console.log(`${opened} opened, ${refused} refused, ${faults.length} faults`);
if (faults.length > 0) console.log(`To see one with its stack: npm run fuzz -- 1 ${faults[0].number}`);
process.exitCode = faults.length > 0 ? 1 : 0;
