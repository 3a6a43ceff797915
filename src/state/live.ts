// What the page shows of live tracking. The tracking itself, in tracker.ts, loads only where the command relays one.

import { create } from 'zustand';
import type { BodyPose } from '../sim/body.ts';
import type { Motion } from '../sim/motions/motion.ts';

interface LiveState {
  /** Where the command listens. A page that is hosted, or was served without `--vmc`, has none. */
  address?: string;
  status: 'waiting' | 'receiving' | 'lost' | 'closed';
  isRaw: boolean;
  /** Whole seconds of the take that is being recorded. */
  recorded?: number;
  tracker?: {
    /** The pose of so many seconds ago. Nothing before the first one arrives. */
    poseBefore(seconds: number): Pick<BodyPose, 'bones' | 'hips'> | undefined;
    startRecording(): void;
    stopRecording(): void;
  };
}

export const useLive = create<LiveState>(() => ({ status: 'waiting', isRaw: true }));

/** `behind` tells how many seconds a step lies before the frame that is being drawn. */
export const liveMotion = (behind: (seconds: number) => number): Motion => ({
  // An edit in a pause simulates again up to this long.
  duration: 2,
  loops: true,
  isLive: true,
  pose(body, seconds, pose) {
    const tracked = useLive.getState().tracker?.poseBefore(behind(seconds));
    if (tracked) body.applyMocap(tracked, pose);
    else body.apply({}, pose, 'asStored');
  },
});

export const isRecording = () => useLive.getState().recorded !== undefined;
