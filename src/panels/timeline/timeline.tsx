import {
  Hand as HandIcon,
  Pause,
  PersonStanding,
  Play,
  Repeat,
  StepBack,
  StepForward,
  Wind as WindIcon,
} from 'lucide-react';
import { t } from '../../i18n/index.ts';
import { bodyOf } from '../../sim/body.ts';
import type { MotionSource } from '../../sim/motions/index.ts';
import { motionsFor } from '../../sim/motions/index.ts';
import { pickFile } from '../../state/open.ts';
import { setPlaying, usePlayback } from '../../state/playback.ts';
import { chosenMotion, motionLabel, useScenario } from '../../state/scenario.ts';
import { useRigStructure } from '../../state/selection.ts';
import { ActionButton } from '../controls/action-button.tsx';
import { Choice } from '../controls/choice.tsx';
import { LiveBar } from './live.tsx';
import { Track } from './track.tsx';
import './timeline.css';

const SPEEDS = [0.1, 0.25, 0.5, 1, 2];
/** In the list of motions, after those that are numbered from 0. */
const [OPEN, LIVE] = [-1, -2];

/** The bar under the viewport: the motion, the playhead, and the tools for dragging the avatar. */
export function Timeline() {
  const { playing, speed } = usePlayback();
  const rig = useRigStructure();
  const { motion, clips, isLive } = useScenario();
  const motions: MotionSource[] = [
    ...motionsFor(rig),
    ...(bodyOf(rig).isHumanoid ? clips.map(({ bytes }) => bytes) : []),
  ];
  function choose(i: number): void {
    if (i === OPEN) pickFile();
    else useScenario.setState({ motion: motions[i] ?? motion, isLive: i === LIVE });
    if (i === LIVE) setPlaying(true);
  }
  return (
    <div className="timeline" role="toolbar" aria-label={t('timeline.label')}>
      <ActionButton
        id="play"
        look="icon"
        label={t(playing ? 'play.pause' : 'play.play')}
        icon={playing ? <Pause size={15} /> : <Play size={15} />}
      />
      <Choice
        label={t('menu.motion')}
        bare
        value={isLive ? LIVE : motions.indexOf(chosenMotion(rig, motion))}
        options={[
          ...motions.map((each, i) => [i, motionLabel(each)] as const),
          [OPEN, t('action.openClip')],
          ...(bodyOf(rig).isHumanoid || isLive ? [[LIVE, t('live.name')] as const] : []),
        ]}
        onChange={choose}
      />
      {isLive ? (
        <LiveBar />
      ) : (
        <>
          <ActionButton id="stepBack" look="icon" icon={<StepBack size={14} />} />
          <ActionButton id="stepOn" look="icon" icon={<StepForward size={14} />} />
          <Track />
          <ActionButton id="loop" look="icon" icon={<Repeat size={14} />} />
          <Choice
            label={t('timeline.speed')}
            bare
            value={speed}
            options={SPEEDS.map((each) => [each, `${each}×`])}
            onChange={(chosen) => usePlayback.setState({ speed: chosen })}
          />
        </>
      )}
      <ActionButton id="grab" look="icon" icon={<HandIcon size={15} />} />
      <ActionButton id="pose" look="icon" icon={<PersonStanding size={16} />} />
      <ActionButton id="wind" look="icon" icon={<WindIcon size={15} />} />
    </div>
  );
}
