// Listens for a tracker on UDP, and relays its latest pose to the pages that ask, as server-sent events.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import type { ServerResponse } from 'node:http';
import { InvalidArgumentError } from 'commander';
import { readPacket } from '../mocap/live/vmc.ts';
import type { VmcFrame, VmcTransforms } from '../mocap/live/vmc-pose.ts';
import { codeOf, failure } from './errors.ts';

export interface VmcAddress {
  host: string;
  port: number;
}

export const DEFAULT_VMC: VmcAddress = { host: '127.0.0.1', port: 39539 };

/** The packets that arrive within this time are sent on as one pose, which also limits the rate of poses. */
const GATHER_MILLISECONDS = 8;
/** Ten times what any sender needs in that time. Further packets are dropped unread. */
const MOST_BYTES = 200_000;
const MOST_PAGES = 16;

export function parseVmc(text: string): VmcAddress {
  const [, bracketed, plain, port] = /^(?:\[([\da-f:.]+)\]:|([\w.-]+):)?(\d+)$/i.exec(text) ?? [];
  if (!(Number(port) <= 65535))
    throw new InvalidArgumentError(
      'Give a port, or a host and a port, such as 0.0.0.0:39539. Name the avatar before --vmc.',
    );
  return { host: bracketed ?? plain ?? DEFAULT_VMC.host, port: Number(port) };
}

export type VmcRelay = Awaited<ReturnType<typeof startRelay>>;

export async function startRelay({ host, port }: VmcAddress) {
  const socket = createSocket(host.includes(':') ? 'udp6' : 'udp4');
  const pages = new Set<ServerResponse>();
  const transforms: VmcTransforms = {};
  let gathering: { bytes: number; hasBone: boolean } | undefined;

  function send(): void {
    const frame: VmcFrame = { time: performance.now(), transforms };
    // A page that is behind misses poses, and gets the next.
    for (const page of gathering?.hasBone ? pages : [])
      if (!page.writableNeedDrain) page.write(`data: ${JSON.stringify(frame)}\n\n`);
    gathering = undefined;
  }

  socket.on('message', (bytes) => {
    if (!gathering) setTimeout(send, GATHER_MILLISECONDS);
    gathering ??= { bytes: 0, hasBone: false };
    gathering.bytes += bytes.length;
    if (gathering.bytes <= MOST_BYTES && readPacket(bytes, transforms)) gathering.hasBone = true;
  });
  try {
    await once(socket.bind(port, host), 'listening');
  } catch (error) {
    socket.close();
    const cause =
      codeOf(error) === 'EADDRINUSE'
        ? 'Another program receives there. Close it, or give --vmc and your tracker another port.'
        : "Give --vmc one of this machine's addresses, and a port above 1023.";
    throw failure(`listen for VMC at ${host}:${port}`, new Error(cause));
  }
  // Windows reports a packet that it could not deliver as an error. The next one comes all the same.
  socket.on('error', () => {});

  return {
    address: `${host.includes(':') ? `[${host}]` : host}:${socket.address().port}`,
    /** The response stays open. Past `MOST_PAGES`, the oldest one is closed. */
    add(page: ServerResponse): void {
      const [first] = pages;
      if (pages.size >= MOST_PAGES && pages.delete(first)) first.destroy();
      pages.add(page.once('close', () => pages.delete(page)));
    },
    close: () => void socket.close(),
  };
}
