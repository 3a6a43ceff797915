import { beforeEach, describe, expect, test } from 'vitest';
import { unpackGlb } from '../support/files.ts';
import {
  button,
  editedSprings,
  expectExport,
  exportedBytes,
  exportedSprings,
  field,
  inspector,
  openPaused,
  openTab,
  page,
  row,
  selectionTitle,
  shareApp,
  shown,
  typeValue,
} from '../support/page.ts';
import { rigFile } from '../support/rigs.ts';
import { HAIR_AND_TAIL, HAIR_AND_TAIL_0 } from '../support/small-avatars.ts';

shareApp({ hasWebGl: false, hasBackground: false });

/** One value of each exported spring: Hair1, Hair2 and Tail. */
const exported = async (key) => exportedSprings(await exportedBytes()).map(({ joints }) => joints[0][key]);
const near = (...values) => values.map((value) => expect.closeTo(value, 4));

/** Presses a slider and drags through these shares of its track. It has no role, so it is found by its field. */
async function dragSlider(name, ...shares) {
  const { x, y, width, height } = await field(name).locator('..').locator('.slider').boundingBox();
  for (const [index, share] of shares.entries()) {
    await page.mouse.move(x + share * width, y + height / 2, { steps: 3 });
    if (index === 0) await page.mouse.down();
  }
  await page.mouse.up();
}

async function expectOneUndoStep() {
  const edited = await exportedBytes();
  await button('Undo').click();
  await expectExport(HAIR_AND_TAIL);
  expect(await button('Undo').isDisabled()).toBe(true);
  await button('Redo').click();
  await expectExport(edited);
}

describe('in VRM 1.0', () => {
  beforeEach(() => openPaused(HAIR_AND_TAIL));

  test('a mixed selection shows its mean and range, without the unused last joint', async () => {
    expect(await shown('Stiffness')).toBe(1);
    expect(await shown('Drag')).toBe(0.3);
    await field('Stiffness').hover();
    expect(await inspector().innerText()).toMatch(/0\.5 – 1\.5/);
    expect(await inspector().innerText()).not.toMatch(/bone group/);
  });

  test('Make equal gives the selection its mean, in one undo step', async () => {
    await button('Make equal').first().click();
    expect(await exported('stiffness')).toEqual([1, 1, 12]);
    expect(await inspector().innerText()).not.toMatch(/0\.5 – 1\.5/);
    await expectOneUndoStep();
  });

  test.each([
    ['Stiffness', 2, 'scales', 'stiffness', near(1, 3, 12)],
    ['Hit radius', 1, 'scales', 'hitRadius', near(0.005, 0.015, 0.003)],
    ['Gravity', 0.5, 'shifts', 'gravityPower', near(0.4, 0.6, 0.2)],
    ['Drag', 0.6, 'shifts', 'dragForce', near(0.5, 0.7, 0.4)],
  ])('typing a %s of %d %s the selection, in one undo step', async (name, value, _, key, expected) => {
    await field(name).selectText();
    await field(name).pressSequentially(`${value}\n`);
    expect(await exported(key)).toEqual(expected);
    await expectOneUndoStep();
  });

  test('a direction is set outright', async () => {
    await inspector().getByRole('combobox', { name: 'Direction' }).selectOption({ label: 'Another…' });
    await typeValue('Vector X', 0);
    await typeValue('Vector Z', 1);
    await typeValue('Vector Y', 0);
    expect(await exported('gravityDir')).toEqual([
      [0, 0, 1],
      [0, 0, 1],
      [0, -1, 0],
    ]);
    await inspector().getByRole('combobox', { name: 'Direction' }).selectOption({ label: 'Down' });
    expect(await exported('gravityDir')).toEqual(Array(3).fill([0, -1, 0]));
  });

  test('a drag of Stiffness through zero keeps the falloff, and is one undo step', async () => {
    await dragSlider('Stiffness', 0.5, -0.1, 0.75);
    const mean = await shown('Stiffness');
    expect(mean).toBeGreaterThan(1.5);
    expect(await exported('stiffness')).toEqual(near(0.5 * mean, 1.5 * mean, 12));
    await expectOneUndoStep();
  });

  test('a drag of Drag to its end and back keeps the spacing, and is one undo step', async () => {
    await dragSlider('Drag', 0.5, 1.1, 0.7);
    const mean = await shown('Drag');
    expect(mean).toBeCloseTo(0.7, 1);
    expect(await exported('dragForce')).toEqual(near(mean - 0.1, mean + 0.1, 0.4));
    await expectOneUndoStep();
  });

  test('a stiffness of 12 and a radius of 3 mm show, and survive selection and focus', async () => {
    for (const name of ['Tail', 'Hair', 'All springs', 'Tail']) {
      await row(name).first().click();
      await field('Stiffness').focus();
      await field('Hit radius').focus();
    }
    expect(await field('Stiffness').inputValue()).toBe('12');
    expect(await field('Hit radius').inputValue()).toBe('0.3');
    expect(await button('Undo').isDisabled()).toBe(true);
    await expectExport(HAIR_AND_TAIL);
  });

  test('an edit changes only its own numbers in the text of the file', async () => {
    await row('Tail').first().click();
    await typeValue('Stiffness', 7.25);
    const { text } = unpackGlb(await exportedBytes());
    expect(text).toContain('"stiffness":7.25');
    expect(text.replaceAll('"stiffness":7.25', '"stiffness":12')).toBe(unpackGlb(HAIR_AND_TAIL).text);
  });

  test.each(['soft', '1e39', '1e-60'])('%s is refused, and changes nothing', async (text) => {
    await typeValue('Stiffness', text);
    expect(await inspector().getByRole('alert').innerText()).toMatch(/number/);
    await expectExport(HAIR_AND_TAIL);
  });

  test('a length is taken with its unit in any case', async () => {
    await row('Tail').first().click();
    await typeValue('Hit radius', '3 CM');
    expect((await exported('hitRadius'))[2]).toBe(0.03);
  });

  test('text that was not entered goes to the part that it was typed for', async () => {
    await field('Stiffness').fill('2');
    await row('Tail').first().click();
    await field('Name').fill('Fox');
    await row('Hair').click();
    const springs = exportedSprings(await exportedBytes());
    expect(springs.map(({ name, joints }) => `${name} ${joints[0].stiffness}`)).toEqual([
      'Hair1 1',
      'Hair2 3',
      'Fox 12',
    ]);
  });

  test('a click acts on the button that was pressed, though entering the typed text moves it', async () => {
    await row('Tail').first().click();
    await typeValue('Drag', 0.9);
    const changes = await openTab('Changes');
    await field('Stiffness').fill('5');
    await changes.getByRole('button', { name: 'Revert', exact: true }).click({ delay: 50 });
    expect(exportedSprings(await exportedBytes())[2].joints[0]).toMatchObject({ stiffness: 5, dragForce: 0.4 });

    await field('Stiffness').fill('6');
    await button('Center and bones').click();
    await changes.getByText('→ 6').waitFor();
    await button('Center and bones').click();
  });

  test('keys that follow a move of the focus go into the field, from a key, a menu or the palette', async () => {
    /** Whether a field has the focus before the page has had time for a frame or a timer. */
    const focusesAtOnce = (key) =>
      page.evaluate(async (init) => {
        document.activeElement.dispatchEvent(new KeyboardEvent('keydown', { ...init, bubbles: true }));
        await Promise.resolve();
        return document.activeElement.matches('input');
      }, key);
    for (const key of [{ key: 'F2' }, { key: 'e' }, { key: 'k', ctrlKey: true }]) {
      await row('Tail').first().click();
      expect(await focusesAtOnce(key), key.key).toBe(true);
    }
    await page.keyboard.type('rename');
    await page.locator('[role=menuitem][data-focused]', { hasText: 'Rename' }).waitFor();
    await page.keyboard.type('\nMs\n');
    await row('Ms').first().waitFor();
    await button('Edit').click();
    await page.getByRole('menuitem', { name: /^Rename/ }).click();
    await page.keyboard.press('Backspace');
    await page.keyboard.type('Mane\n');
    expect(exportedSprings(await exportedBytes()).map(({ name }) => name)).toEqual(['Hair1', 'Hair2', 'Mane']);
  });

  test('a field’s hint covers the row above it', async () => {
    await field('Drag').hover();
    const covered = await page.getByRole('tooltip').evaluate((tip) => {
      tip.style.pointerEvents = 'auto';
      const { x, y, width, height } = tip.getBoundingClientRect();
      const shares = [0.1, 0.5, 0.9].filter(
        (share) => document.elementFromPoint(x + share * width, y + height / 2) !== tip,
      );
      tip.style.pointerEvents = '';
      return shares;
    });
    expect(covered).toEqual([]);
  });

  test('Backspace deletes nothing after a click on a value, and deletes after a click on a row', async () => {
    await dragSlider('Drag', 0.5);
    await page.keyboard.press('Backspace');
    await inspector().getByRole('combobox', { name: 'Direction' }).focus();
    await page.keyboard.press('Delete');
    expect(await exported('stiffness')).toEqual([0.5, 1.5, 12]);
    await row('Tail').first().click();
    await page.keyboard.press('Backspace');
    expect(await exported('stiffness')).toEqual([0.5, 1.5]);
  });

  test('a double-click presses a button once, and Undo twice', async () => {
    const colliders = async () => unpackGlb(await exportedBytes()).json.extensions.VRMC_springBone.colliders;
    await typeValue('Drag', 0.6);
    await button('Add collider').dblclick();
    expect(await colliders()).toHaveLength(1);
    await button('Undo').dblclick();
    await expectExport(HAIR_AND_TAIL);
  });

  test('the arrow keys in a blank field move each collider from where it is', async () => {
    const ball = (x) => ({ node: 0, sphere: { offset: [x, 0, 0], radius: 0.02 } });
    await openPaused(rigFile('1.0', { nodes: [{ name: 'Root' }], springs: [], groups: [[ball(0.1), ball(-0.1)]] }));
    await row('Colliders').click();
    await field('Position X').focus();
    await page.keyboard.down('ArrowUp');
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('ArrowUp');
    const { colliders } = unpackGlb(await exportedBytes()).json.extensions.VRMC_springBone;
    expect(colliders.map(({ shape }) => shape.sphere.offset[0])).toEqual(near(0.115, -0.085));
  });

  test('Changes lists old and new values, and reverts each alone', async () => {
    await typeValue('Stiffness', 2);
    await row('Tail').first().click();
    await typeValue('Drag', 0.9);
    const changes = await openTab('Changes');
    const change = (name) => changes.getByRole('row').filter({ hasText: name });
    expect(await change('Stiffness').innerText()).toMatch(/Hair.*0\.5 – 1\.5 → 1 – 3/s);
    expect(await change('Drag').innerText()).toMatch(/Tail.*0\.4 → 0\.9/s);

    await change('Stiffness').getByRole('button', { name: 'Revert' }).click();
    await change('Stiffness').waitFor({ state: 'detached' });
    expect(await editedSprings(HAIR_AND_TAIL)).toEqual(['Tail']);
    await button('Revert all').click();
    await expectExport(HAIR_AND_TAIL);
  });

  test('Ctrl and a click extend the selection', async () => {
    await row('Tail')
      .first()
      .click({ modifiers: ['ControlOrMeta'] });
    await typeValue('Drag', 0.6);
    expect(await editedSprings(HAIR_AND_TAIL)).toEqual(['Hair1', 'Hair2', 'Tail']);
  });

  test('a search finds a spring in a folded group, and its row selects it alone', async () => {
    await page.getByRole('searchbox').fill('hair2');
    await row('Tail').first().waitFor({ state: 'detached' });
    await row('Hair2').click();
    await page.getByRole('searchbox').clear();
    expect(await selectionTitle()).toMatch(/^Hair2/);
    await typeValue('Drag', 0.6);
    expect(await editedSprings(HAIR_AND_TAIL)).toEqual(['Hair2']);
  });

  test('after a search, the row of a group selects the whole group again', async () => {
    await row('Tail').first().click();
    await page.getByRole('searchbox').fill('hair2');
    await row('Hair2').waitFor();
    await row('Hair').click();
    await page.getByRole('searchbox').clear();
    await row('Hair').click();
    await typeValue('Drag', 0.6);
    expect(await editedSprings(HAIR_AND_TAIL)).toEqual(['Hair1', 'Hair2']);
  });
});

test('in VRM 0.x the export holds the values in the bone groups', async () => {
  await openPaused(HAIR_AND_TAIL_0);
  await typeValue('Stiffness', 2);
  const { boneGroups } = unpackGlb(await exportedBytes()).json.extensions.VRM.secondaryAnimation;
  expect(boneGroups.map(({ stiffiness }) => stiffiness)).toEqual([1, 3, 12]);
});
