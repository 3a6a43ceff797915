import { Download, Trash2 } from 'lucide-react';
import { t } from '../../i18n/index.ts';
import { HUMAN_BONES, isRequired } from '../../mocap/humanoid.ts';
import { useFix } from '../../state/fix.ts';
import { changeImport, removeClip, saveClip, setIgnored } from '../../state/motion-files.ts';
import { humanBoneName } from '../../state/names/index.ts';
import { type Clip, useScenario } from '../../state/scenario.ts';
import { isBone } from '../../vrm/humanoid.ts';
import { Choice } from '../controls/choice.tsx';
import { IconButton } from '../controls/icon-button.tsx';
import { Tick } from '../controls/tick.tsx';

/** Shown while one of the user's own motions is chosen. */
export function ClipCard() {
  const clip = useScenario(({ clips, motion, isLive }) =>
    isLive ? undefined : clips.find(({ bytes }) => bytes === motion),
  );
  // It would cover one of the two avatars.
  const isReviewing = useFix(({ review }) => !!review);
  if (!clip || isReviewing) return null;
  const motion = clip.origin?.motion;
  return (
    <fieldset className="motion-card floating" aria-label={clip.name}>
      <div className="row">
        <button type="button" className="button" onClick={() => saveClip(clip)}>
          <Download size={14} />
          {t('clip.save')}
        </button>
        <IconButton label={t('clip.remove')} icon={Trash2} onClick={() => void removeClip(clip)} />
      </div>
      {motion && motion.clips.length > 1 && (
        <Choice
          label={t('clip.clip')}
          value={motion.clip}
          options={motion.clips.map((name, i) => [i, name])}
          onChange={(chosen) => void changeImport(clip, { clip: chosen })}
        />
      )}
      <Tick checked={!clip.isIgnored} onChange={(on) => setIgnored(clip, !on)}>
        {t('clip.cared')}
      </Tick>
      <Matches clip={clip} />
    </fieldset>
  );
}

function Matches({ clip }: { clip: Clip }) {
  if (!clip.origin) return null;
  const { motion, choices } = clip.origin;
  const nodes = motion.nodes.map((name, node) => [node, name] as const);
  const correct = (bone: string) => (node: number) =>
    void changeImport(clip, { corrections: { ...choices.corrections, [bone]: node } });
  return (
    <details>
      <summary>{t('clip.matched', { count: Object.keys(motion.bones).length })}</summary>
      <div className="matches">
        {HUMAN_BONES.filter((bone) => !isBone(bone, 'finger')).map((bone) => (
          <Choice
            key={bone}
            label={humanBoneName(bone)}
            value={motion.bones[bone] ?? -1}
            options={isRequired(bone) && bone in motion.bones ? nodes : [[-1, t('clip.none')], ...nodes]}
            onChange={correct(bone)}
          />
        ))}
      </div>
    </details>
  );
}
