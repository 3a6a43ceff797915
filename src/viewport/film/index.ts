// Writes a video or a picture. Frames are stepped and not captured, so a slow machine gives the same file.

import {
  BufferTarget,
  CanvasSource,
  getFirstEncodableVideoCodec,
  Mp4OutputFormat,
  Output,
  QUALITY_HIGH,
  WebMOutputFormat,
} from 'mediabunny';
import { openStudio, type Shot } from './studio.ts';

const FRAMES_A_SECOND = 30;

interface Saved {
  bytes: Uint8Array;
  ending: string;
}

export async function pictureOf(shot: Shot): Promise<Saved> {
  const { canvas, draw, close } = await openStudio(shot);
  draw(shot.start);
  close();
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  return { bytes: new Uint8Array(await (blob as Blob).arrayBuffer()), ending: '.png' };
}

/** MP4 where the browser can encode it, and else WebM. Nothing comes back if it can do neither, or is cancelled. */
export async function videoOf(
  shot: Shot,
  seconds: number,
  signal: AbortSignal,
  report: (done: number) => void,
): Promise<Saved | undefined> {
  const [width, height] = shot.size;
  const codec = await getFirstEncodableVideoCodec(['avc', 'vp9', 'vp8'], { width, height });
  if (!codec) return undefined;
  const format = codec === 'avc' ? new Mp4OutputFormat({ fastStart: 'in-memory' }) : new WebMOutputFormat();
  const [output, { canvas, draw, close }] = [
    new Output({ format, target: new BufferTarget() }),
    await openStudio(shot),
  ];
  try {
    const track = new CanvasSource(canvas, { codec, bitrate: QUALITY_HIGH });
    output.addVideoTrack(track, { frameRate: FRAMES_A_SECOND });
    await output.start();
    const frames = Math.max(1, Math.round(seconds * FRAMES_A_SECOND));
    for (let frame = 0; frame < frames && !signal.aborted; frame++) {
      draw(shot.start + frame / FRAMES_A_SECOND);
      await track.add(frame / FRAMES_A_SECOND, 1 / FRAMES_A_SECOND);
      report(frame / frames);
      // The page gets a turn, also in a hidden tab, where timers are slowed.
      await new Promise((resolve) => {
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => resolve(port1.close());
        port2.postMessage(0);
      });
    }
    if (signal.aborted) return undefined;
    await output.finalize();
    return { bytes: new Uint8Array(output.target.buffer as ArrayBuffer), ending: format.fileExtension };
  } finally {
    if (output.state !== 'finalized') await output.cancel();
    close();
  }
}
