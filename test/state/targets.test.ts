// An edit changes what is selected, and nothing else.
import { beforeEach, describe, expect, it } from 'vitest';
import { partsOf } from '../../src/measure/parts.ts';
import { adjust, setAllValues } from '../../src/rigging/adjust.ts';
import { withFeel } from '../../src/rigging/feels/index.ts';
import { ACTIONS } from '../../src/state/actions/index.ts';
import { changeRows, revertRow } from '../../src/state/changes.ts';
import {
  commit,
  edit,
  holdTyped,
  preview,
  redo,
  select,
  undo,
  undoLastStep,
  useEditor,
} from '../../src/state/editor.ts';
import { chainName, groupName, partName } from '../../src/state/names/index.ts';
import { useNotices } from '../../src/state/notices.ts';
import { currentRuntime, mirrored, renameSelection, storedName, wireChains } from '../../src/state/rigging.ts';
import { selectionIn } from '../../src/state/selection.ts';
import { load } from '../../src/state/session.ts';
import { useView } from '../../src/state/view.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { setShapes } from '../../src/vrm/edits/colliders.ts';
import { setLimits } from '../../src/vrm/edits/springs.ts';
import { rigFile, vroidRig } from '../support/rigs.ts';
import { HAIR_AND_TAIL } from '../support/small-avatars.ts';

const rig = () => useEditor.getState().doc.rig;
const chain = (name) => rig().chains.find((each) => each.name === name);
const choose = (...names) => select(names.map((name) => chain(name).id));
const slide = (values) => preview(mirrored((doc) => setAllValues(doc, selectionIn(doc.rig).settings, values)));
const stateOf = ({ spring, joints }) => [spring.name, spring.groups.map(({ id }) => id), joints[0].settings.values];

const NAMES = ['Hair', 'Skirt', 'Tail'];
/** Hair and Skirt share a bone group, which lists the hair twice. */
const SHARED = rigFile('0.x', {
  nodes: [
    { name: 'Root', translation: [0, 1, 0] },
    ...NAMES.flatMap((name, i) => [
      { name, parent: 0, translation: [0.2 * (i + 1), 0, 0] },
      { name: `${name}_1`, parent: 1 + 2 * i, translation: [0, -0.2, 0] },
    ]),
  ],
  groups: [[{ node: 0, sphere: { offset: [0, 0, 0], radius: 0.1 } }]],
  springs: [
    { name: 'Both', nodes: [1, 3, 1], stiffness: 1, dragForce: 0.4 },
    { name: 'Tail', nodes: [5], stiffness: 3, dragForce: 0.2 },
  ],
});

beforeEach(() => useView.setState({ mirror: false }));

describe('a 0.x strand that shares its bone group', () => {
  beforeEach(() => load('shared.vrm', openDocument(SHARED)));

  function paste() {
    choose('Tail');
    ACTIONS.copy.run();
    choose('Hair');
    ACTIONS.paste.run();
  }

  it.each([
    ['a slider', () => [2, 0, 2.5].map((stiffness) => slide({ stiffness }))],
    ['a feel', () => edit((doc) => withFeel(doc, [chain('Hair').id], { name: 'firm', strength: 1 }, 'univrm'))],
    ['pasted values', paste],
    ['a new collider', ACTIONS.addCollider.run],
    ['a collider group', () => edit((doc) => wireChains(doc, [chain('Hair')], doc.rig.groups[0], true))],
    ['a name', () => edit((doc) => renameSelection(doc, 'Fringe'))],
  ])('takes %s alone, in one undo step', (what, change) => {
    const [hair, skirt] = [stateOf(chain('Hair')), stateOf(chain('Skirt'))];
    choose('Hair');
    change();
    commit();
    const from = what === 'a name' ? 0 : 1;
    expect(stateOf(chain('Hair')).slice(from)).not.toEqual(hair.slice(from));
    expect(stateOf(chain('Skirt'))).toEqual(skirt);
    const listings = rig().chains.filter(({ name }) => name === 'Hair');
    expect(listings.map(({ spring }) => spring)).toEqual([chain('Hair').spring, chain('Hair').spring]);
    undo();
    expect(useEditor.getState().doc.json).toBe(useEditor.getState().doc.source.json);
  });

  it('stays in the group where an edit changes nothing, or is meant for all of the group', () => {
    choose('Hair');
    slide({ stiffness: 1 });
    select(rig().chains.map(({ id }) => id));
    slide({ stiffness: 2 });
    expect(rig().springs).toHaveLength(2);
  });

  it('gets the text that was being typed when another is selected', () => {
    choose('Hair');
    holdTyped(() => slide({ stiffness: 2 }));
    choose('Skirt');
    expect(['Hair', 'Skirt'].map((name) => chain(name).joints[0].settings.values.stiffness)).toEqual([2, 1]);
  });

  it('does not show the group’s name as its own, and the name that it is given is listed as a change', () => {
    select(
      rig()
        .chains.slice(0, 3)
        .map(({ id }) => id),
    );
    expect(storedName(rig())).toBe('Both');
    choose('Hair');
    expect(storedName(rig())).toBe('');
    edit((doc) => renameSelection(doc, 'Fringe'));
    expect(storedName(rig())).toBe('Fringe');
    expect(changeRows(useEditor.getState().doc)).toMatchObject([{ after: expect.stringContaining('Fringe') }]);
  });

  const stiffnesses = () => NAMES.map((name) => chain(name).joints[0].settings.values.stiffness);
  function stiffenTailAndTypeForHair() {
    choose('Tail');
    slide({ stiffness: 4 });
    choose('Hair');
    holdTyped(() => slide({ stiffness: 2 }));
  }

  it('gets the text that was being typed when another’s row is reverted, though the split moves that group', () => {
    stiffenTailAndTypeForHair();
    revertRow(changeRows(useEditor.getState().doc)[0]);
    expect(stiffnesses()).toEqual([2, 1, 3]);
  });

  it('does not keep the last step from being dropped by text that was being typed, which Redo brings back', () => {
    stiffenTailAndTypeForHair();
    undoLastStep();
    expect(stiffnesses()).toEqual([1, 1, 3]);
    redo();
    redo();
    expect(stiffnesses()).toEqual([2, 1, 4]);
  });
});

describe.each(['0.x', '1.0'])('in VRM %s', (version) => {
  beforeEach(() => load('vroid.vrm', openDocument(vroidRig(version, 60))));
  const part = (kind) => partsOf(rig()).find((each) => each.kind === kind);
  const group = (name) => rig().groups.find((each) => groupName(rig(), each) === name);

  it('Mirror gives both sides’ colliders to every strand of a part, with or without a twin', () => {
    useView.setState({ mirror: true });
    const users = (name) => part('hair').chains.filter(({ spring }) => spring.groups.includes(group(name))).length;
    for (const on of [true, false]) {
      edit((doc) => wireChains(doc, part('hair').chains, group('Left thigh'), on));
      expect([users('Left thigh'), users('Right thigh')]).toEqual(Array(2).fill(on ? part('hair').chains.length : 0));
    }
  });

  it.each(['Left braid', 'my_braid.L', 'SideHair', '1'])('a spring that is renamed %s shows so', (name) => {
    const { id } = part('hair').chains[0];
    select([id]);
    edit((doc) => renameSelection(doc, name));
    expect(chainName(rig(), selectionIn(rig()).chains[0])).toBe(name);
    expect(partName(rig(), part('skirt'))).toBe('Skirt');
  });
});

it('a mean that would take one strand past the largest 32-bit float is refused', () => {
  load('a.vrm', openDocument(HAIR_AND_TAIL));
  const scaleTo = (mean) =>
    edit(mirrored((doc) => adjust(doc, selectionIn(doc.rig).settings, 'stiffness', mean, currentRuntime(doc))));
  // The stiffer of the two hairs has 1.5 times their mean, and the largest float is 3.4e38.
  scaleTo(3e38);
  expect([useEditor.getState().past, useNotices.getState().notices]).toMatchObject([[], [{ tone: 'warning' }]]);
  scaleTo(2e38);
  expect([chain('Hair2').joints[0].settings.values.stiffness, useNotices.getState().notices]).toEqual([3e38, []]);
});

describe('with Mirror on and both twins selected', () => {
  const ball = (x) => ({ node: 0, sphere: { offset: [x, 0, 0], radius: 0.02 } });
  const wing = (side, x, at) => [
    { name: `Wing_${side}`, parent: 0, translation: [x, 0, 0] },
    { name: `Tip_${side}`, parent: at, translation: [0, -0.2, 0] },
  ];
  beforeEach(() => {
    const nodes = [{ name: 'Root', translation: [0, 1, 0] }, ...wing('L', 0.2, 1), ...wing('R', -0.2, 3)];
    const springs = [{ nodes: [1, 2] }, { nodes: [3, 4] }];
    load('a.vrm', openDocument(rigFile('1.0', { nodes, springs, groups: [[ball(-0.04), ball(0.04)]] })));
    useView.setState({ mirror: true });
  });

  it.each([0.05, -0.05])('a position of %d leaves colliders mirror images, each on its side', (x) => {
    select(rig().colliders.map(({ id }) => id));
    edit(
      mirrored((doc) =>
        setShapes(
          doc,
          doc.rig.colliders.map((each) => [each, { ...each.shape, offset: [x, 0, 0] }]),
        ),
      ),
    );
    expect(rig().colliders.map(({ shape }) => shape.offset[0])).toEqual([-0.05, 0.05]);
  });

  it('a sideways tilt turns limits opposite ways', () => {
    select(rig().chains.map(({ id }) => id));
    for (const rotation of [
      [0, 0, 0, 1],
      [0, 0, 0.6, 0.8],
    ]) {
      const limit = { kind: 'cone', angle: 1, rotation };
      edit(
        mirrored((doc) =>
          setLimits(
            doc,
            doc.rig.chains.map(({ joints }) => [joints[0], limit]),
          ),
        ),
      );
    }
    const [left, right] = rig().chains.map(({ joints }) => joints[0].limit.rotation);
    expect([left[2] * left[3], right[2] * right[3]].sort((a, b) => a - b)).toEqual(
      [-0.48, 0.48].map((each) => expect.closeTo(each)),
    );
  });
});
