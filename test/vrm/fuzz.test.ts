import { expect, test } from 'vitest';
import { fuzz } from '../fuzz/index.ts';

test('a damaged file is refused with our own error, or opens, plays, is fixed and exports', () => {
  const count = 150;
  const { opened, refused, faults } = fuzz(0, count);
  expect(faults.map(({ number, summary, damage }) => `${number}: ${summary} (${damage.join('; ')})`)).toEqual([]);
  // Damage that always or never gets a file refused would test little.
  expect(opened).toBeGreaterThan(count / 2);
  expect(refused).toBeGreaterThan(count / 10);
});
