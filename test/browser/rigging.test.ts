import { expect, test } from 'vitest';
import { unpackGlb } from '../support/files.ts';
import {
  button,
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
  setPlaying,
  shareApp,
  typeValue,
} from '../support/page.ts';
import { rigFile, vroidRig } from '../support/rigs.ts';

shareApp({ hasBackground: false });

const NODES = [
  { name: 'Hips', translation: [0, 1, 0] },
  { name: 'Head', parent: 0, translation: [0, 0.5, 0] },
  ...[
    ['L', 1],
    ['R', -1],
  ].flatMap(([side, x], s) => [
    { name: `Arm_${side}`, parent: 0, translation: [0.2 * x, 0.3, 0], rotation: [0, 0, 0.6 * s, s ? 0.8 : 1] },
    ...[0, 1, 2, 3].map((i) => ({
      name: `Hair_${side}_${i}`,
      parent: i === 0 ? 1 : 2 + 5 * s + i,
      translation: i === 0 ? [0.1 * x, 0, 0] : [0, -0.1, 0],
    })),
  ]),
];
const BODY = { nodes: NODES, humanBones: { hips: 0, head: 1, leftUpperArm: 2, rightUpperArm: 7 } };
const BARE = rigFile('1.0', { ...BODY, springs: [] });
const BRAIDS = rigFile('1.0', {
  ...BODY,
  springs: [
    { name: 'Left braid', nodes: [3, 4, 5, 6], stiffness: 1 },
    { name: 'Right braid', nodes: [8, 9, 10, 11], stiffness: 1 },
  ],
  groups: [2, 7].map((node) => [{ node, sphere: { offset: [0, 0, 0.02], radius: 0.05 } }]),
});

const exported = async () => unpackGlb(await exportedBytes()).json.extensions.VRMC_springBone;
const choose = (name, label) => inspector().getByRole('combobox', { name, exact: true }).selectOption({ label });

async function find(name) {
  await page.getByRole('searchbox').fill(name);
  await row(name).first().click();
}

async function command(words) {
  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('searchbox').fill(words);
  await page.locator('[role=menuitem][data-focused]').waitFor();
  await page.keyboard.press('Enter');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
}

async function unfold(name) {
  const fold = inspector().getByRole('heading', { level: 3 }).getByRole('button', { name });
  if ((await fold.getAttribute('aria-expanded')) === 'false') await fold.click();
}

async function drag(locator, x, y) {
  await locator.hover();
  const box = await locator.boundingBox();
  await page.mouse.down();
  await page.mouse.move(box.x + box.width / 2 + x, box.y + box.height / 2 + y, { steps: 4 });
  await page.mouse.up();
}

test('a new collider is wired to the selected spring and takes other shapes, and a revert takes it along', async () => {
  await openPaused(BRAIDS);
  await find('Left braid');
  await button('Add collider').click();
  await typeValue('Radius', 8);
  await choose('Shape', 'Capsule');
  const { colliders, colliderGroups, springs } = await exported();
  expect(colliders[2]).toMatchObject({ node: 1, shape: { capsule: { radius: 0.08 } } });
  expect(colliderGroups[2].colliders).toEqual([2]);
  expect(springs.map((spring) => spring.colliderGroups ?? [])).toEqual([[2], []]);

  await choose('Shape', 'Plane');
  const { json } = unpackGlb(await exportedBytes());
  expect(json.extensionsUsed).toContain('VRMC_springBone_extended_collider');
  expect(json.extensions.VRMC_springBone.colliders[2].shape).toHaveProperty('sphere');

  await openTab('Changes');
  await page
    .getByRole('row', { name: /Collider added/ })
    .getByRole('button', { name: 'Revert' })
    .click();
  await page.getByText(/\(Group added\)/).waitFor();
  await expectExport(BRAIDS);
});

test('an avatar with no springs gets one from the palette, which meets the collider added before it', async () => {
  await openPaused(BARE);
  await button('Add collider').click();
  await find('Hair_L_0');
  await command('make this bone');
  const [spring] = exportedSprings(await exportedBytes());
  expect(spring.joints.map(({ node }) => node)).toEqual([3, 4, 5, 6]);
  expect(spring.colliderGroups).toEqual([0]);
});

test('a drag of the curve moves only that end, in one undo step, and a limit is stored in radians', async () => {
  await openPaused(BRAIDS);
  await find('Left braid');
  await unfold('Root to tip');
  await drag(page.getByRole('slider', { name: 'Point 1 of 3 from the root' }), 0, -20);
  const [root, ...rest] = exportedSprings(await exportedBytes())[0].joints.map(({ stiffness }) => stiffness);
  expect(root).toBeGreaterThan(1.2);
  expect(rest).toEqual([1, 1, 1]);
  await button('Undo').click();
  await expectExport(BRAIDS);

  await unfold('Angle limit');
  await choose('Kind', 'Cone');
  await typeValue('Angle', 30);
  const [joint] = exportedSprings(await exportedBytes())[0].joints;
  expect(joint.extensions.VRMC_springBone_limit.limit.cone.angle).toBeCloseTo(Math.PI / 6, 5);

  await choose('Value', 'Angle limit');
  await page.getByRole('slider', { name: 'Point 3 of 3 from the root' }).press('Shift+ArrowUp');
  const swinging = exportedSprings(await exportedBytes())[0].joints.slice(0, 3);
  expect(swinging.map(({ extensions }) => extensions.VRMC_springBone_limit.limit.cone.angle)).toEqual(
    [30, 30, 40].map((degrees) => expect.closeTo((degrees * Math.PI) / 180, 5)),
  );
});

test('with Mirror on, the twins follow a tick in the table of groups, a center, and the edit of a duplicate', async () => {
  await openPaused(BRAIDS);
  await button('Mirror').click();
  await find('Left braid');
  await page.getByText('Mirror also edits Right braid').waitFor();
  await unfold('Center and bones');
  await choose('Center', 'Hips');
  const graph = await openTab('Graph');
  await graph.getByRole('button', { name: 'Collider groups', exact: true }).click();
  await graph.getByRole('combobox').selectOption({ label: 'Hair' });
  await page
    .getByRole('checkbox', { name: /^Left braid uses/ })
    .first()
    .check();
  await page.locator('.wiring tbody').getByRole('button').first().click();
  await button('Duplicate').click();
  await typeValue('Radius', 7);
  // While the avatar moves, it is the rest pose in which a collider keeps its place.
  await setPlaying(true);
  await choose('Bone', 'Head');
  await setPlaying(false);
  await button('Mirror').click();
  const { springs, colliders } = await exported();
  expect(springs).toMatchObject([0, 1].map((group) => ({ center: 0, colliderGroups: [group] })));
  expect(colliders.slice(2)).toMatchObject(
    [0.2, -0.2].map((x) => ({
      node: 1,
      shape: { sphere: { radius: 0.07, offset: [x, -0.2, 0.02].map((value) => expect.closeTo(value, 4)) } },
    })),
  );
});

test('the outliner marks a muted spring, and ends a search that would hide a new collider', async () => {
  await openPaused(BRAIDS);
  await find('Left braid');
  await page.keyboard.press('m');
  await row('Left braid').getByRole('img', { name: 'Muted' }).waitFor();
  await button('Add collider').click();
  expect(await selectionTitle()).toContain('Head, sphere');
  expect(await page.getByRole('searchbox').inputValue()).toBe('');
});

test('dragging a slider on 2,000 joints changes nothing in the outliner', async () => {
  await openPaused(vroidRig('1.0', 2000));
  await row('All springs').click();
  const before = await field('Stiffness').inputValue();
  const thumb = field('Stiffness').locator('..').locator('.slider');
  await thumb.hover();
  const changes = await page.getByRole('treegrid').evaluateHandle((tree) => {
    const seen = [];
    // The focus leaves the tree, which is no redrawing of it.
    const isFocus = ({ attributeName }) => /focus|tabindex/.test(attributeName ?? '');
    new MutationObserver((records) =>
      seen.push(...records.filter((each) => !isFocus(each)).map((each) => each.attributeName ?? each.type)),
    ).observe(tree, { subtree: true, childList: true, attributes: true, characterData: true });
    return seen;
  });
  await drag(thumb, 25, 0);
  expect(await field('Stiffness').inputValue()).not.toBe(before);
  expect(await changes.jsonValue()).toEqual([]);
});
