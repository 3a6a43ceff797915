import { crc32, deflateSync } from 'node:zlib';
import { at, clamp, lerp, smoothstep } from '../math.ts';

/** sRGB, each channel from 0 to 255. */
export type Colour = readonly [number, number, number];

export const rgb = (hex: number): Colour => [hex >> 16, (hex >> 8) & 255, hex & 255];

export const mix = (from: Colour, to: Colour, share: number): Colour => [
  lerp(from[0], to[0], share),
  lerp(from[1], to[1], share),
  lerp(from[2], to[2], share),
];

/** A gradient that eases from each stop to the next. Stops ascend. */
export const gradient =
  (...stops: [key: number, hex: number][]) =>
  (key: number): Colour => {
    const next = stops.findIndex((stop) => stop[0] > key);
    if (next <= 0) return rgb(at(stops, next === 0 ? 0 : stops.length - 1)[1]);
    const [from, to] = [at(stops, next - 1), at(stops, next)];
    return mix(rgb(from[1]), rgb(to[1]), smoothstep(key, from[0], to[0]));
  };

function chunk(type: string, data: Uint8Array): Buffer {
  const bytes = Buffer.alloc(data.length + 12);
  bytes.writeUInt32BE(data.length);
  bytes.write(type, 4, 'ascii');
  bytes.set(data, 8);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), data.length + 8);
  return bytes;
}

/** A square, opaque picture. */
export class Picture {
  readonly size: number;
  private readonly pixels: Uint8ClampedArray;

  /** `colourAt` is given the UV of each pixel's centre. */
  constructor(size: number, colourAt: (u: number, v: number) => Colour) {
    this.size = size;
    this.pixels = new Uint8ClampedArray(size * size * 3);
    for (let y = 0; y < size; y++) {
      for (let x = 0; x < size; x++) this.set(x, y, colourAt((x + 0.5) / size, (y + 0.5) / size));
    }
  }

  get(x: number, y: number): Colour {
    const index = (y * this.size + x) * 3;
    return [at(this.pixels, index), at(this.pixels, index + 1), at(this.pixels, index + 2)];
  }

  set(x: number, y: number, colour: Colour): void {
    const index = (y * this.size + x) * 3;
    this.pixels[index] = colour[0];
    this.pixels[index + 1] = colour[1];
    this.pixels[index + 2] = colour[2];
  }

  sample(u: number, v: number): Colour {
    const pixel = (share: number) => clamp(Math.floor(share * this.size), 0, this.size - 1);
    return this.get(pixel(u), pixel(v));
  }

  toPng(): Uint8Array {
    const stride = this.size * 3;
    const rows = new Uint8Array((stride + 1) * this.size);
    for (let y = 0; y < this.size; y++) {
      rows.set(this.pixels.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
    }
    const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0]);
    header.writeUInt32BE(this.size, 0);
    header.writeUInt32BE(this.size, 4);
    return Buffer.concat([
      Buffer.from('89504e470d0a1a0a', 'hex'),
      chunk('IHDR', header),
      chunk('IDAT', deflateSync(rows)),
      chunk('IEND', new Uint8Array()),
    ]);
  }
}
