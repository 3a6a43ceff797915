// Following the user's tracker, whose poses the command relays, and recording a take of it.

import { t } from '../i18n/index.ts';
import { PoseTrack } from '../mocap/live/pose-track.ts';
import { poseFromVmc, type VmcFrame } from '../mocap/live/vmc-pose.ts';
import { bodyOf } from '../sim/body.ts';
import { sub, type Vec3 } from '../util/math.ts';
import { useEditor } from './editor.ts';
import { useLive } from './live.ts';
import { saveClip, takeNotice } from './motion-files.ts';
import { notify } from './notices.ts';
import { addClip, type Clip, freeClipName, unsavedTakes, useScenario } from './scenario.ts';

/** Seconds. The avatar follows this far behind, so that there is a pose on each side of the one shown. */
const DELAY = 0.05;
const LOST_MILLISECONDS = 1500;
/** Seconds. */
const LONGEST_TAKE = 30 * 60;
const RECENT_POSES = 32;

const recent = new PoseTrack();
let take: PoseTrack | undefined;
let takes = 0;
/** Seconds from the command's clock to the page's, by the pose that came most quickly. */
let lag = Infinity;
/** Where on the tracker's stage the user stood at first. */
let origin: Vec3 | undefined;
let silence: ReturnType<typeof setTimeout> | undefined;

const now = () => performance.now() / 1000;

function receive({ time, transforms }: VmcFrame): void {
  clearTimeout(silence);
  silence = setTimeout(() => useLive.setState({ status: 'lost' }), LOST_MILLISECONDS);
  const { status, isRaw, recorded } = useLive.getState();
  if (status !== 'receiving') useLive.setState({ status: 'receiving' });
  const { doc } = useEditor.getState();
  if (!doc) return;
  const seconds = time / 1000;
  lag = Math.min(lag, now() - seconds);
  const pose = poseFromVmc(transforms, bodyOf(doc.rig), isRaw);
  origin ??= [pose.hips[0], 0, pose.hips[2]];
  recent.add(seconds, { ...pose, hips: sub(pose.hips, origin) });
  recent.keepLatest(RECENT_POSES);
  if (!take) return;
  if (take.lengthWith(seconds) > LONGEST_TAKE) {
    endRecording('length');
    return;
  }
  take.add(seconds, pose);
  if (Math.floor(take.duration) !== recorded) useLive.setState({ recorded: Math.floor(take.duration) });
}

/** Call it once, where the command that serves the page listens for a tracker. */
export function startLive(address: string): void {
  useLive.setState({ address, tracker: { poseBefore, startRecording, stopRecording } });
  useScenario.setState({ isLive: true });
  // A recording must not run on where its button cannot be seen.
  useScenario.subscribe(({ isLive, motion }) => {
    if (isLive || !take) return;
    endRecording('motion');
    useScenario.setState({ motion });
  });
  const events = new EventSource('live');
  events.onmessage = ({ data }) => receive(JSON.parse(data));
  // The browser keeps trying, and a command that starts again has a new clock.
  events.onerror = () => {
    clearTimeout(silence);
    endRecording('closed');
    useLive.setState({ status: 'closed' });
  };
  events.onopen = () => {
    [lag, origin] = [Infinity, undefined];
    recent.keepLatest(0);
    useLive.setState({ status: 'waiting' });
  };
}

const poseBefore = (seconds: number) => (recent.isEmpty ? undefined : recent.at(now() - lag - DELAY - seconds));

function startRecording(): void {
  take = new PoseTrack();
  useLive.setState({ recorded: 0 });
}

/** The take becomes a motion like any other, and is played. */
function stopRecording(): Clip | undefined {
  const done = take;
  take = undefined;
  useLive.setState({ recorded: undefined });
  if (!done || done.isEmpty) return undefined;
  const name = freeClipName(t('live.take', { number: ++takes }));
  const clip = { name, bytes: done.toVrma(name) };
  unsavedTakes.add(clip.bytes);
  addClip(clip);
  return clip;
}

/** Stops a recording that the user did not stop, and says why. */
function endRecording(cause: 'length' | 'motion' | 'closed'): void {
  const clip = stopRecording();
  if (!clip) return;
  notify({
    key: takeNotice(clip),
    tone: 'info',
    isGeneral: true,
    title: t(`live.ended.${cause}`),
    text: t('live.kept', { name: clip.name }),
    choices: [{ label: t('clip.save'), run: () => saveClip(clip) }],
  });
}
