// An edit changes what is selected, and nothing else.
import { beforeEach, describe, expect, it } from 'vitest';
import { partsOf } from '../../src/measure/parts.ts';
import { setAllValues } from '../../src/rigging/adjust.ts';
import { ACTIONS } from '../../src/state/actions/index.ts';
import { commit, edit, holdTyped, preview, select, undo, useEditor } from '../../src/state/editor.ts';
import { chainName, groupName, partName } from '../../src/state/names/index.ts';
import { mirrored, renameSelection, wireChains } from '../../src/state/rigging.ts';
import { selectionIn } from '../../src/state/selection.ts';
import { load } from '../../src/state/session.ts';
import { useView } from '../../src/state/view.ts';
import { openDocument } from '../../src/vrm/document.ts';
import { rigFile, vroidRig } from '../support/rigs.ts';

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
    ['a starting point', ACTIONS['start.ears'].run],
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
