import { describe, expect, test } from 'vitest';
import {
  button,
  editedSprings,
  expectExport,
  openAvatar,
  openPaused,
  openTab,
  page,
  row,
  setPlaying,
  shareApp,
  typeValue,
} from '../support/page.ts';
import { changedPixels, selectionSlope, showPixels, stillPicture } from '../support/pixels.ts';
import { rigFile, vroidRig } from '../support/rigs.ts';
import { HAIR_AND_TAIL, strands } from '../support/small-avatars.ts';

shareApp();

const choose = (name, label) => page.getByRole('combobox', { name }).selectOption({ label });

describe('the Graph tab', () => {
  test('folds sixty chains into their groups until one is opened', async () => {
    await openPaused(vroidRig('1.0', 285));
    const graph = await openTab('Graph');
    const chains = graph.getByRole('button', { name: /^#/ });
    const skirt = await graph.getByRole('button', { name: /^#.* Skirt ×/ }).innerText();
    expect(await chains.count()).toBe(2);
    await button('Open or fold Skirt').first().click();
    await expect.poll(() => chains.count()).toBe(2 + Number(skirt.match(/×(\d+)/)[1]));
    await button('Open or fold Skirt').first().click();
    await expect.poll(() => chains.count()).toBe(2);
  });

  test('shares its selection with the outliner and the fields', async () => {
    await openPaused(HAIR_AND_TAIL);
    const graph = await openTab('Graph');
    await graph.getByRole('button', { name: /^#.* Tail/ }).click();
    await page.getByRole('row', { name: 'Tail', selected: true }).waitFor();
    await typeValue('Drag', 0.9);
    expect(await editedSprings(HAIR_AND_TAIL)).toEqual(['Tail']);
    await row('Hair').click();
    await graph.getByRole('button', { name: /^#.* Hair/, pressed: true }).waitFor();
    await graph.getByRole('button', { name: /^#.* Tail/, pressed: false }).waitFor();
  });

  test('counts the nodes and collision tests of a step, and times it', async () => {
    const translation = [0, -0.2, 0];
    const spheres = [0.3, 0.4, 0.5].map((x) => ({ node: 0, sphere: { offset: [x, 0, 0], radius: 0.05 } }));
    // A root and two joints that swing are updated. The chain's tip and a bystander are not.
    const nodes = [{ translation: [0, 1, 0] }, ...[0, 1, 2, 0].map((parent) => ({ parent, translation }))];
    await openAvatar(
      rigFile('1.0', { nodes, groups: [spheres], springs: [{ name: 'Tail', nodes: [1, 2, 3], groups: [0] }] }),
    );
    const graph = await openTab('Graph');
    await graph.getByRole('button', { name: 'Cost', exact: true }).click();
    await expect.poll(() => graph.innerText()).toMatch(/Solver time\s+[\d.<\s]+µs/);
    expect(await graph.innerText()).toMatch(/Nodes updated\s+3 of 5\s+Collision tests\s+6\s/);
    expect(await graph.innerText()).toMatch(/Costliest springs\s+Tail\s+6/);
    await graph.getByRole('button', { name: 'Ancestors', exact: true }).click();
  });

  test('steps through the update order, parents first, and lights each node in the viewport', async () => {
    await showPixels(page);
    await openPaused(strands('1.0', [{ name: 'Tail' }]));
    const status = (await openTab('Graph')).getByRole('status');
    for (const [press, text] of [
      ['Next node', '1 of 3: Root'],
      ['Next node', '2 of 3: Tail, joint 1'],
      ['Next node', '3 of 3: Tail, joint 2'],
      ['Previous node', '2 of 3: Tail, joint 1'],
    ]) {
      const before = await stillPicture(page);
      await button(press).click();
      await expect.poll(() => status.innerText()).toBe(text);
      expect(await changedPixels(before, await stillPicture(page))).toBeGreaterThan(20);
    }
  });
});

test('Plays like changes the motion and not the file: three-vrm ignores a limit that the spec keeps', async () => {
  await showPixels(page);
  const blown = {
    name: 'Tail',
    stiffness: 0,
    gravityPower: 2,
    gravityDir: [1, 0, 0],
    limit: { cone: { angle: 0.05 } },
  };
  const file = strands('1.0', [blown]);
  await openAvatar(file);
  const runtime = page.getByRole('combobox', { name: 'Plays like' });
  expect(await runtime.getByRole('option', { selected: true }).innerText()).toBe('UniVRM');
  await choose('Plays like', 'List all runtimes');
  await choose('Plays like', 'three-vrm');
  await expect.poll(() => selectionSlope(page)).toBeLessThan(1);
  await choose('Plays like', 'VRM spec');
  await expect.poll(() => selectionSlope(page)).toBeGreaterThan(3);
  await expectExport(file);
  await choose('Plays like', 'UniVRM');
});

// This one takes over the page's clock, so it comes last.
test('gravity acts as soon as it is typed, and a higher step rate makes the same strand fall further', async () => {
  await showPixels(page);
  const rates = page.getByRole('combobox', { name: 'Step rate' }).getByRole('option');
  const level = strands(
    '1.0',
    [{ name: 'Tail', stiffness: 0, gravityPower: 0, dragForce: 0, hitRadius: 0, center: 0 }],
    [0.3, 0, 0],
  );
  await page.clock.install();
  async function fallAt(rate) {
    await openPaused(level);
    await choose('Step rate', rate);
    await page.clock.pauseAt(await page.evaluate(() => Date.now() + 5000));
    await setPlaying(true);
    await page.clock.runFor(50);
    const before = await selectionSlope(page);
    await typeValue('Gravity', 0.02);
    await page.clock.runFor(400);
    const after = await selectionSlope(page);
    await page.clock.resume();
    return after - before;
  }
  // With no drag, each step adds gravity / rate to the move per step, so the acceleration is gravity × rate.
  const [slow, fast] = [await fallAt('30 Hz'), await fallAt('144 Hz')];
  expect(fast).toBeGreaterThan(0.15);
  expect(fast).toBeGreaterThan(2 * slow);
  expect(await rates.allInnerTexts()).toEqual(['30 Hz', '60 Hz', '90 Hz', '120 Hz', '144 Hz']);
});
