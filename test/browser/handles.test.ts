import { describe, expect, test } from 'vitest';
import { sampleBytes, unpackGlb } from '../support/files.ts';
import {
  button,
  editedSprings,
  expectExport,
  exportedBytes,
  exportedSprings,
  layer,
  openPaused,
  page,
  row,
  selectionTitle,
  setPlaying,
  shareApp,
  typeValue,
} from '../support/page.ts';
import { changedPixels, showPixels, stillPicture, untilStill, viewport } from '../support/pixels.ts';
import { rigFile } from '../support/rigs.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';

shareApp({ hasBackground: false });

/** A strand, and beside it a bone that is turned and twice the size. */
const rigWith = (version, collider, limit?) =>
  rigFile(version, {
    nodes: [
      { name: 'Root', translation: [0, 1, 0] },
      { name: 'Turned', parent: 0, translation: [0, -0.3, 0], rotation: [0.1, 0.1, 0.14, 0.98], scale: [2, 2, 2] },
      { name: 'Tail_0', parent: 0, translation: [0.3, 0, 0] },
      { name: 'Tail_1', parent: 2, translation: [0, -0.3, 0] },
      { name: 'Tail_2', parent: 3, translation: [0, -0.3, 0] },
    ],
    springs: [{ name: 'Tail', nodes: version === '1.0' ? [2, 3, 4] : [2], stiffness: 4, dragForce: 0.8, limit }],
    groups: collider && [[{ node: 1, ...collider }]],
  });

const SPHERE = { sphere: { offset: [0, 0, 0], radius: 0.08 } };
const exported = async () => unpackGlb(await exportedBytes()).json.extensions;
const firstCollider = async () => (await exported()).VRMC_springBone.colliders[0];

async function middleOf(name) {
  await button(name).waitFor();
  const { x, y, width, height } = await button(name).boundingBox();
  return [x + width / 2, y + height / 2];
}

async function dragBetween([x, y], to, meanwhile?) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(to[0], to[1], { steps: 2 });
  await meanwhile?.();
  await page.mouse.up();
}

/** Drags a handle by so many pixels, and waits for it to arrive under the pointer. */
async function pull(name, [right, down]) {
  const from = await middleOf(name);
  const to = [from[0] + right, from[1] + down];
  await dragBetween(from, to);
  await expect.poll(async () => Math.hypot(...between(to, await middleOf(name)))).toBeLessThan(2);
}

const between = (a, b) => [b[0] - a[0], b[1] - a[1]];
const scaled = (vector, factor) => vector.map((value) => value * factor);

/** Draws a box over the viewport's whole height, between two shares of its width. */
async function box(left, right) {
  const { x, y, width, height } = await viewport(page).boundingBox();
  await page.keyboard.press('b');
  await button('Box select').waitFor();
  await dragBetween([x + left * width, y + 2], [x + right * width, y + height - 2]);
}

async function openWithCollider(bytes) {
  await openPaused(bytes);
  await layer('Chains and joints').uncheck();
  await box(0.01, 0.99);
  await layer('Chains and joints').check();
  await untilStill(page);
}

describe.each(['1.0', '0.x'])('a sphere on a turned and scaled bone in %s', (version) => {
  const bytes = rigWith(version, SPHERE);
  async function sphere() {
    if (version === '1.0') return (await firstCollider()).shape.sphere;
    const { offset, radius } = (await exported()).VRM.secondaryAnimation.colliderGroups[0].colliders[0];
    return { offset: [offset.x, offset.y, offset.z], radius };
  }

  test('follows the pointer, and each drag is one undo step', async () => {
    await openWithCollider(bytes);
    const outward = between(await middleOf('Move the collider'), await middleOf('Resize the collider'));
    await pull('Resize the collider', scaled(outward, 0.5));
    expect(await sphere()).toEqual({ offset: [0, 0, 0], radius: expect.closeTo(0.12, 2) });

    await pull('Move along Y', between(await middleOf('Move the collider'), await middleOf('Move along Y')));
    const { offset } = await sphere();
    expect(offset).toEqual([expect.closeTo(0, 6), expect.any(Number), expect.closeTo(0, 6)]);
    expect(offset[1]).toBeGreaterThan(0.01);

    await pull('Move the collider', [-60, 40]);
    for (let steps = 3; steps > 0; steps--) await button('Undo').click();
    expect(await button('Undo').isDisabled()).toBe(true);
    await expectExport(bytes);
  });
});

test('Esc cancels a drag on a moving avatar, and letting go neither edits nor deselects', async () => {
  const bytes = rigWith('1.0', SPHERE);
  await openWithCollider(bytes);
  const [x, y] = await middleOf('Move the collider');
  await dragBetween([x, y], [x - 150, y], async () => {
    await page.keyboard.press('Space');
    await page.keyboard.press('Escape');
    await page.mouse.move(x - 200, y);
  });
  await setPlaying(false);
  expect(await button('Move the collider').isVisible()).toBe(true);
  await expectExport(bytes);
});

test('a capsule’s end moves alone', async () => {
  await openWithCollider(rigWith('1.0', { capsule: { offset: [0, 0.05, 0], tail: [0, -0.05, 0], radius: 0.03 } }));
  await pull('Move the capsule’s end', [-50, 0]);
  const { capsule } = (await firstCollider()).shape;
  expect(capsule).toMatchObject({ offset: [0, 0.05, 0], radius: 0.03 });
  expect(capsule.tail[0]).toBeLessThan(-0.02);
});

/** The pixels from a handle to where a quarter turn on the screen would take it, about the start of its stem. */
const quarterTurn = ([x, y]) => [-y - x, x - y];

test('a plane turns about its own point', async () => {
  await openWithCollider(rigWith('1.0', { extended: { plane: { offset: [0, 0, 0], normal: [0, 1, 0] } } }));
  await pull(
    'Turn the plane',
    quarterTurn(between(await middleOf('Move the collider'), await middleOf('Turn the plane'))),
  );
  const { offset, normal } = (await firstCollider()).extensions.VRMC_springBone_extended_collider.shape.plane;
  expect(offset).toEqual([0, 0, 0]);
  expect(Math.hypot(...normal)).toBeCloseTo(1, 5);
  expect(normal[0]).toBeGreaterThan(0.85);
});

test('a cone closes and turns, on the chain’s first joint only', async () => {
  await openPaused(rigWith('1.0', undefined, { cone: { angle: 1 } }));
  await untilStill(page);
  const cones = async () =>
    exportedSprings(await exportedBytes())[0].joints.map((joint) => joint.extensions?.VRMC_springBone_limit.limit.cone);
  await dragBetween(await middleOf('Set the limit’s angle'), await middleOf('Turn the limit'));
  const [first, second] = await cones();
  expect(first.angle).toBeLessThan(0.05);
  expect(second).toEqual({ angle: 1 });

  // The handle is 104 pixels below the joint, so this is a turn of about 45°.
  const [x, y] = await middleOf('Turn the limit');
  await dragBetween([x, y], [x + 104, y]);
  expect(Math.abs(2 * Math.acos((await cones())[0].rotation[3]) - Math.PI / 4)).toBeLessThan(0.13);
});

test('an appended end node moves, and the file’s own nodes stay', async () => {
  const bytes = rigWith('1.0', undefined);
  await openPaused(bytes);
  // In mid-swing, a moved end would swing differently, and so land beside the pointer.
  await page.getByRole('combobox', { name: 'Motion' }).selectOption({ label: 'Rest pose' });
  await setPlaying(false);
  await button('Springs').click();
  await page.getByRole('menuitem', { name: 'Add an end node' }).click();
  await page.keyboard.press('Shift+F');
  await untilStill(page);
  const nodes = async () => unpackGlb(await exportedBytes()).json.nodes;
  const before = await nodes();
  await pull('Move the end node', [40, 0]);
  const after = await nodes();
  expect(after.slice(0, -1)).toEqual(before.slice(0, -1));
  expect(after.at(-1).translation[0]).toBeGreaterThan(before.at(-1).translation[0] + 0.02);
});

/** Where a node is on the screen, found by the handle of a collider on it. It leaves nothing selected. */
async function openAndFind(node) {
  await openWithCollider(rigWith('1.0', { ...SPHERE, node }));
  const place = await middleOf('Move the collider');
  await page.keyboard.press('Escape');
  await button('Move the collider').waitFor({ state: 'detached' });
  return place;
}

test.each(['Alt+click', 'double-click'])('%s picks one joint', async (how) => {
  const [x, y] = await openAndFind(3);
  if (how === 'Alt+click') await page.keyboard.down('Alt');
  await page.mouse.click(x, y, { clickCount: how === 'Alt+click' ? 1 : 2 });
  await page.keyboard.up('Alt');
  await typeValue('Stiffness', 2);
  expect(exportedSprings(await exportedBytes())[0].joints.map(({ stiffness }) => stiffness)).toEqual([4, 2, 4]);
});

test('with the Skeleton layer on, a click picks a bone', async () => {
  const [x, y] = await openAndFind(1);
  await layer('Skeleton').check();
  await page.mouse.click(x, y);
  await expect.poll(selectionTitle).toMatch(/^Turned/);
});

test('with Mirror on, the twin moves the other way', async () => {
  await openPaused(
    rigFile('1.0', {
      nodes: [
        { name: 'Root', translation: [0, 1, 0] },
        { name: 'Wing_L', parent: 0, translation: [0.3, 0, 0] },
        { name: 'Wing_R', parent: 0, translation: [-0.3, 0, 0], rotation: [0, 1, 0, 0] },
        { name: 'Tail_0', parent: 0 },
        { name: 'Tail_1', parent: 3, translation: [0, -0.6, 0] },
      ],
      springs: [{ name: 'Tail', nodes: [3, 4] }],
      groups: [[{ node: 1, ...SPHERE }], [{ node: 2, ...SPHERE }]],
    }),
  );
  await layer('Chains and joints').uncheck();
  await box(0.55, 0.99);
  await layer('Chains and joints').check();
  await page.keyboard.press('x');
  await pull('Move the collider', [30, -20]);
  await button('Mirror on').click();
  const [[x, y, z], twin] = (await exported()).VRMC_springBone.colliders.map(({ shape }) => shape.sphere.offset);
  expect(x).toBeGreaterThan(0.01);
  // The twin's bone is turned half round, which flips x back, and z with it.
  expect(twin).toEqual([x, y, -z].map((value) => expect.closeTo(value, 5)));
});

test('a box selects the chains in it, and Esc or Shift keeps what was selected', async () => {
  await openPaused(HAIR_AND_TAIL);
  await box(0.01, 0.99);
  await typeValue('Drag', 1);
  expect(await editedSprings(HAIR_AND_TAIL)).toEqual(['Hair1', 'Hair2', 'Tail']);
  await button('Undo').click();

  await row('Tail').first().click();
  await page.keyboard.press('b');
  await page.keyboard.press('Escape');
  const { x, y } = await viewport(page).boundingBox();
  await page.keyboard.press('b');
  await dragBetween([x + 2, y + 2], [x + 6, y + 40], () => page.keyboard.down('Shift'));
  await page.keyboard.up('Shift');
  expect(await selectionTitle()).toMatch(/^Tail/);
});

test('hide, mute and solo change the picture and not the file, and end when another opens', async () => {
  await showPixels(page);
  await openPaused(sampleBytes());
  let before = await stillPicture(page);
  for (const [key, chip] of [
    ['h', /^Hidden/],
    ['m', /^Muted/],
    ['s', /^Solo/],
  ]) {
    await page.keyboard.press(key);
    await button(chip).waitFor();
    const after = await stillPicture(page);
    expect(await changedPixels(before, after)).toBeGreaterThan(500);
    before = after;
  }
  await expectExport(sampleBytes());
  await openPaused(HAIR_AND_TAIL);
  expect(await button(/^(Hidden|Muted|Solo)/).count()).toBe(0);
});
