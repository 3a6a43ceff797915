import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { sampleBytes } from '../support/files.ts';
import {
  button,
  editedSprings,
  layer,
  openAvatar,
  openPaused,
  page,
  row,
  selectionTitle,
  setPlaying,
  shareApp,
  typeValue,
} from '../support/page.ts';
import {
  changedPixels,
  clickAt,
  difference,
  drawCallsOver,
  hidePixels,
  picture,
  stillPicture,
  viewport,
} from '../support/pixels.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';

shareApp({ hasBackground: false, before: (page) => page.addInitScript('showsPixels = true') });

const LAYERS = ['Chains and joints', 'Hit radii', 'Colliders', 'Ancestor graph'];

async function showLayers(on) {
  for (const name of LAYERS) await layer(name).setChecked(on);
}

/** What selecting a row changes in the picture. It leaves nothing selected. */
async function highlightOf(name) {
  await row(name).first().click();
  const selected = await stillPicture(page);
  await viewport(page).click({ position: { x: 5, y: 5 } });
  await page.getByRole('row', { selected: true }).first().waitFor({ state: 'detached' });
  return difference(selected, await stillPicture(page));
}

describe('on the sample', () => {
  beforeAll(() => openAvatar(sampleBytes()));

  test('the avatar moves from the start, and a paused scene draws nothing until Space plays it', async () => {
    const first = await picture(page);
    await expect.poll(async () => changedPixels(first, await picture(page))).toBeGreaterThan(2000);
    await setPlaying(false);
    const paused = await stillPicture(page);
    expect(await drawCallsOver(page, 30)).toBe(0);
    await page.keyboard.press('Space');
    await expect.poll(async () => changedPixels(paused, await picture(page))).toBeGreaterThan(2000);
  });

  test('a playing scene is drawn in every frame of the display', async () => {
    await hidePixels(page);
    onTestFinished(() => page.evaluate('showsPixels = true'));
    await setPlaying(true);
    await expect.poll(() => drawCallsOver(page, 2)).toBeGreaterThan(0);
    const counts = await page.evaluate(async () => {
      const seen = new Set();
      for (let frame = 0; frame < 8; frame++) {
        await new Promise(requestAnimationFrame);
        seen.add(globalThis.drawCalls);
      }
      return seen.size;
    });
    expect(counts).toBe(8);
  });

  test.each(LAYERS)('the layer %s hides, and comes back as it was', async (name) => {
    await setPlaying(false);
    const before = await stillPicture(page);
    await layer(name).uncheck();
    expect(await changedPixels(before, await stillPicture(page))).toBeGreaterThan(50);
    await layer(name).check();
    expect(await changedPixels(before, await stillPicture(page))).toBe(0);
  });

  test('hovering over a row lights its mesh and names it, and hovering over that mesh names the strand', async () => {
    await setPlaying(false);
    const plain = await stillPicture(page);
    const label = page.locator('.viewport-label.item');
    await row('Skirt').hover();
    expect(await label.innerText()).toBe('Skirt');
    const lit = await difference(plain, await stillPicture(page));
    expect(lit.count).toBeGreaterThan(1000);
    await viewport(page).hover({ position: { x: lit.inside[0], y: lit.inside[1] } });
    await expect.poll(() => label.allInnerTexts()).toEqual([expect.stringMatching(/^Skirt.+/)]);
  });

  test.each(['Skirt', 'Hair'])(
    'selecting %s tints its mesh, and a click on that mesh picks a spring of it',
    async (name) => {
      await setPlaying(false);
      await showLayers(false);
      const tint = await highlightOf(name);
      expect(tint.count).toBeGreaterThan(1000);
      await clickAt(page, tint.inside);
      await typeValue('Stiffness', 3);
      const edited = await editedSprings(sampleBytes());
      await button('Undo').click();
      expect(edited).toEqual([expect.stringMatching(`^${name}`)]);
    },
  );

  test('one key hides every mark and brings them back, and the camera buttons frame a region', async () => {
    await setPlaying(false);
    await showLayers(true);
    const marked = await stillPicture(page);
    await page.keyboard.press('0');
    expect(await layer('Colliders').isChecked()).toBe(false);
    expect(await changedPixels(marked, await stillPicture(page))).toBeGreaterThan(1000);
    await page.keyboard.press('0');
    expect(await changedPixels(marked, await stillPicture(page))).toBe(0);

    const camera = page.getByRole('group', { name: 'Camera' });
    for (const name of ['Head', 'Back']) {
      const before = await stillPicture(page);
      await camera.getByRole('button', { name }).click();
      expect(await changedPixels(before, await stillPicture(page))).toBeGreaterThan(10_000);
    }
  });
});

test('a click on a chain with no mesh picks it', async () => {
  await openPaused(HAIR_AND_TAIL);
  await showLayers(true);
  await clickAt(page, (await highlightOf('Tail')).inside);
  await typeValue('Drag', 0.9);
  expect(await editedSprings(HAIR_AND_TAIL)).toEqual(['Tail']);
});

test.each([
  ['a left drag orbits', 'left'],
  ['a right drag pans', 'right'],
  ['the wheel zooms', undefined],
])('%s, and leaves the selection alone', async (_, held) => {
  await openPaused(HAIR_AND_TAIL);
  const before = await stillPicture(page);
  const { x, y, width, height } = await viewport(page).boundingBox();
  await page.mouse.move(x + 0.8 * width, y + height / 2);
  if (held) {
    await page.mouse.down({ button: held });
    await page.mouse.move(x + 0.7 * width, y + height / 2, { steps: 3 });
    await page.mouse.up({ button: held });
  } else await page.mouse.wheel(0, 600);
  await expect.poll(async () => changedPixels(before, await picture(page))).toBeGreaterThan(300);
  expect(await selectionTitle()).toMatch(/^Hair/);
});
