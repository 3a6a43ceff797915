import { beforeEach, expect, it, vi } from 'vitest';
import { changeImport } from '../../src/state/motion-files.ts';
import { openFiles } from '../../src/state/open.ts';
import { unsavedTakes, useScenario } from '../../src/state/scenario.ts';
import { clipFile } from '../support/clips.ts';
import { bvhText } from '../support/mocap.ts';

// Converting needs a Worker, and only the list of motions is tested here.
vi.mock('../../src/worker/convert-motion.ts', () => ({ convertMotion: async () => ({ bytes: clipFile() }) }));

const clips = () => useScenario.getState().clips;
const names = () => clips().map(({ name }) => name);

beforeEach(() => useScenario.setState({ clips: [] }));

it('a motion that is opened again replaces the first, unless that has corrected bones', async () => {
  const open = () => openFiles([new File([bvhText()], 'march.bvh')]);
  await open();
  await open();
  for (const neck of [2, -1]) await changeImport(clips()[0], { corrections: { neck } });
  expect(names()).toEqual(['march.bvh']);
  await open();
  await open();
  expect(names()).toEqual(['march.bvh', 'march (2).bvh']);
  expect(clips().map(({ origin }) => origin.choices.corrections)).toEqual([{ neck: -1 }, undefined]);
});

it('a file does not replace an unsaved take of its name', async () => {
  const take = { name: 'Take 1', bytes: clipFile() };
  unsavedTakes.add(take.bytes);
  useScenario.setState({ clips: [take] });
  await openFiles([new File([clipFile()], 'Take 1')]);
  expect(names()).toEqual(['Take 1', 'Take 1 (2)']);
});
