import { expect, test } from 'vitest';
import { packGlb, unpackGlb } from '../support/files.ts';
import {
  button,
  expectExport,
  exportedBytes,
  exportedSprings,
  openAvatar,
  openPaused,
  openTab,
  page,
  shareApp,
  shown,
  typeValue,
} from '../support/page.ts';
import { drawCallsOver, viewport } from '../support/pixels.ts';
import { HAIR_AND_TAIL, HAIR_AND_TAIL_0 } from '../support/small-avatars.ts';
import { magentaImage, Square } from '../support/squares.ts';

shareApp();

function bent(bytes, bend) {
  const { json } = unpackGlb(bytes);
  bend(json);
  return packGlb(json);
}

/** The File tab's rows, by label. */
async function facts() {
  const terms = (await openTab('File')).locator('dt');
  await terms.first().waitFor();
  return Object.fromEntries(
    await terms.evaluateAll((all) => all.map((term) => [term.textContent, term.nextElementSibling.textContent])),
  );
}

async function withThumbnail() {
  const square = new Square().textured(await magentaImage(page, 'image/png'), 'image/png', [1, 1, 1, 1]);
  square.json.asset.generator = 'Test exporter 2';
  square.json.extensions.VRMC_vrm.meta = {
    thumbnailImage: 0,
    modification: 'allowModification',
    avatarPermission: 'everyone',
    commercialUsage: 'personalProfit',
  };
  return square.glb();
}

test('the File tab gives the version, exporter, thumbnail, counts, extensions and the licence in plain words', async () => {
  await openPaused(await withThumbnail());
  expect(await facts()).toMatchObject({
    Version: 'VRM 1.0',
    Exporter: 'Test exporter 2',
    Extensions: 'VRMC_vrm, VRMC_springBone, KHR_materials_unlit',
    Springs: '3',
    'Swinging joints': '6',
    Nodes: '11',
    Meshes: '1',
    Editing: 'Allowed, but the result may not be shared',
    'Passing it on': 'Not allowed',
    'Who may wear it': 'Anyone',
    'Use for profit': 'Individuals only',
  });
  await expect.poll(() => page.getByAltText(/thumbnail/).evaluate((image) => image.naturalWidth)).toBe(8);
  expect(await page.getByRole('note').count()).toBe(0);
});

test('a 0.x licence is read from its name', async () => {
  await openPaused(bent(HAIR_AND_TAIL_0, (json) => (json.extensions.VRM.meta.licenseName = 'CC_BY_NC_SA')));
  expect(await facts()).toMatchObject({
    Type: 'CC BY NC SA',
    Editing: 'Allowed; share the result under this licence',
    Credit: 'The author must be named',
    'Use for profit': 'Not allowed',
  });
});

test('a licence that forbids modification gets a quiet notice, and edits still export', async () => {
  await openPaused(bent(HAIR_AND_TAIL, (json) => (json.extensions.VRMC_vrm.meta.modification = 'prohibited')));
  expect(await page.getByRole('note').innerText()).toMatch(/forbids modification/);
  expect(await page.getByRole('alert').or(page.getByRole('alertdialog')).count()).toBe(0);
  await typeValue('Drag', 0.6);
  expect(exportedSprings(await exportedBytes())).not.toEqual(exportedSprings(HAIR_AND_TAIL));
});

test('extras are listed by owner, and markup anywhere is shown as text and saved as it was', async () => {
  const markup = '<img src=x onerror="throw 1"><b>星🎀</b>{count}';
  const bytes = bent(HAIR_AND_TAIL, (json) => {
    json.extras = { note: markup };
    json.nodes[0].extras = 'on the root';
    Object.assign(json.extensions.VRMC_springBone.springs[2], { name: markup, extras: { tuned: true } });
    json.extensions.VRMC_vrm.meta = { name: markup, authors: [markup], otherLicenseUrl: markup };
  });
  await openPaused(bytes);
  expect(await facts()).toMatchObject({
    Name: markup,
    By: markup,
    'Full terms': markup,
    'The file': JSON.stringify({ note: markup }),
    Root: 'on the root',
    [markup]: '{"tuned":true}',
  });
  await page.getByRole('row').filter({ hasText: markup }).first().click();
  expect(await page.locator('img[src=x], b:has-text("星")').count()).toBe(0);
  await expectExport(bytes);
});

test('an exception in a panel stays in that panel, and Export still works', async () => {
  await openPaused(await withThumbnail());
  await openTab('Graph');
  const mend = await page.evaluateHandle(() => {
    const { createObjectURL } = URL;
    URL.createObjectURL = (blob) => {
      if (blob.type === 'image/png') throw new Error('No thumbnail today');
      return createObjectURL(blob);
    };
    return () => (URL.createObjectURL = createObjectURL);
  });
  const panel = await openTab('File');
  expect(await panel.getByRole('alert').innerText()).toMatch(/No thumbnail today.*Export still works/);
  await typeValue('Stiffness', 2);
  expect(exportedSprings(await exportedBytes())).not.toEqual(exportedSprings(HAIR_AND_TAIL));

  await mend.evaluate((run) => void run());
  await button('Try again').click();
  await page.getByAltText(/thumbnail/).waitFor();
});

test('a lost WebGL context leaves edits and Export working, and the avatar can be drawn again', async () => {
  await openAvatar(new Square().glb());
  await typeValue('Stiffness', 2);
  const edited = await exportedBytes();
  await viewport(page).evaluate((canvas) =>
    canvas.getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  expect(await page.getByRole('alert').innerText()).toMatch(/context lost.*Export still works/);
  await expectExport(edited);
  await typeValue('Stiffness', 3);

  await button('Draw again').click();
  await page.locator('canvas[aria-busy=false]').waitFor();
  await expect.poll(() => drawCallsOver(page, 3)).toBeGreaterThan(0);
  expect(await shown('Stiffness')).toBeCloseTo(3);
});
