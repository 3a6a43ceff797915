import { bodyOf } from '../../sim/body.ts';
import { pinSnapshot, useCompare } from '../compare.ts';
import { pickFile } from '../open.ts';
import { currentFrameNumber, setPlaying, setRangeEnd, stepBy, usePlayback } from '../playback.ts';
import { clearTestPose, useScenario } from '../scenario.ts';
import type { Action } from './action.ts';
import { toolSwitch } from './viewing.ts';

function compareSwitch(key: 'trails' | 'flipped'): Pick<Action, 'checked' | 'run'> {
  return {
    checked: () => useCompare.getState()[key],
    run: () => useCompare.setState((state) => ({ [key]: !state[key] })),
  };
}

/** The strength that the wind starts with. */
const BREEZE = 0.16;

export const motionActions = {
  play: { label: 'action.play', keys: ['Space'], run: () => setPlaying(!usePlayback.getState().playing) },
  stepBack: { label: 'action.stepBack', keys: [','], repeats: true, run: () => stepBy(-1) },
  stepOn: { label: 'action.stepOn', keys: ['.'], repeats: true, run: () => stepBy(1) },
  loop: {
    label: 'action.loop',
    startsGroup: true,
    keys: ['L'],
    checked: () => usePlayback.getState().loops,
    run: () => usePlayback.setState(({ loops }) => ({ loops: !loops })),
  },
  rangeStart: { label: 'action.rangeStart', keys: ['I'], run: () => setRangeEnd(0, currentFrameNumber()) },
  rangeEnd: { label: 'action.rangeEnd', keys: ['O'], run: () => setRangeEnd(1, currentFrameNumber()) },
  rangeAll: {
    label: 'action.rangeAll',
    enabled: () => !!usePlayback.getState().range,
    run: () => usePlayback.setState({ range: undefined }),
  },
  openClip: { label: 'action.openClip', startsGroup: true, run: pickFile },
  grab: { label: 'action.grab', startsGroup: true, keys: ['G'], ...toolSwitch('grab') },
  pose: {
    label: 'action.pose',
    keys: ['R'],
    enabled: ({ doc }) => !!doc && bodyOf(doc.rig).isHumanoid,
    ...toolSwitch('pose'),
  },
  clearPose: {
    label: 'action.clearPose',
    keys: ['Alt+R'],
    enabled: () => useScenario.getState().turns.length > 0,
    run: clearTestPose,
  },
  wind: {
    label: 'action.wind',
    keys: ['W'],
    checked: () => useScenario.getState().wind.strength > 0,
    run: () => useScenario.setState(({ wind }) => ({ wind: { ...wind, strength: wind.strength > 0 ? 0 : BREEZE } })),
  },
  ghost: {
    label: 'action.ghost',
    startsGroup: true,
    keys: ['Shift+C'],
    checked: () => useCompare.getState().ghost !== 'off',
    run: () => useCompare.setState(({ ghost }) => ({ ghost: ghost === 'off' ? 'over' : 'off' })),
  },
  flip: {
    label: 'action.flip',
    keys: ['C'],
    ...compareSwitch('flipped'),
    release: () => useCompare.setState({ flipped: false }),
  },
  pin: { label: 'action.pin', keys: ['P'], run: pinSnapshot },
  trails: { label: 'action.trails', keys: ['T'], ...compareSwitch('trails') },
} satisfies Record<string, Action>;
