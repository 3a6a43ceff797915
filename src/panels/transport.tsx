import { Pause, Play, Scan } from 'lucide-react';
import { t } from '../state/messages/index.ts';
import { usePlayback } from '../state/playback.ts';
import { ActionButton } from './controls/action-button.tsx';

export function Transport() {
  const playing = usePlayback((state) => state.playing);
  return (
    <div className="transport floating">
      <ActionButton
        id="play"
        look="icon"
        label={t(playing ? 'play.pause' : 'play.play')}
        icon={playing ? <Pause size={15} /> : <Play size={15} />}
      />
      <ActionButton id="frameAll" look="icon" icon={<Scan size={15} />} />
    </div>
  );
}
