// Exported avatars hold their recipes in `extras`, and every later version must read them.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { recipeIn } from '../../src/rigging/skirt/recipe.ts';
import { recipeOf } from '../../src/rigging/strand/recipe.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { rigFile } from '../support/rigs.ts';

const { skirt, strand } = JSON.parse(readFileSync('test/fixtures/extras-v1.json', 'utf8'));

const hungFrom = (name, extras) =>
  openDocument(
    rigFile('1.0', {
      nodes: [
        { name, extras, translation: [0, 1, 0] },
        { name: `${name}_1_1`, parent: 0, translation: [0.1, 0, 0] },
        { name: `${name}_1_2`, parent: 1, translation: [0, -0.2, 0] },
      ],
      springs: [{ nodes: [1, 2] }],
    }),
  );

test('the recipe of a skirt is read as it was first written', () => {
  expect({ version: 1, ...recipeIn(hungFrom('SwaySkirt', skirt)) }).toEqual(skirt.swaySkirt);
});

test('the recipe of a strand is read as it was first written', () => {
  const doc = hungFrom('Sway_Tail1', strand);
  expect({ version: 1, ...recipeOf(doc, doc.rig.chains[0]) }).toEqual(strand.swayStrand);
});
