import { useEffect } from 'react';
import { setPlaying, usePlayback } from '../state/playback.ts';

/** The viewport rests while a dialog draws the avatar itself. */
export function usePaused(): void {
  useEffect(() => {
    const { playing } = usePlayback.getState();
    setPlaying(false);
    return () => setPlaying(playing);
  }, []);
}
