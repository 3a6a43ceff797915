const WIDTHS = { SCALAR: 1, VEC2: 2, VEC3: 3, VEC4: 4, MAT4: 16 };
export const [VERTEX_BUFFER, INDEX_BUFFER] = [34962, 34963];

type Values = Float32Array | Uint16Array | Uint8Array;

const componentType = (values: Values): number =>
  values instanceof Float32Array ? 5126 : values instanceof Uint16Array ? 5123 : 5121;

const pad = (bytes: Uint8Array, filler: number): Buffer =>
  Buffer.concat([bytes, Buffer.alloc(-bytes.length & 3, filler)]);

const words = (...values: number[]): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

/** Gathers binary data, and packs it with the JSON that refers to it. */
export class GlbWriter {
  private readonly blocks: Uint8Array[] = [];
  private readonly bufferViews: object[] = [];
  private readonly accessors: object[] = [];
  private byteLength = 0;

  addView(bytes: Uint8Array, target?: number): number {
    const block = pad(bytes, 0);
    this.bufferViews.push({ buffer: 0, byteOffset: this.byteLength, byteLength: bytes.length, target });
    this.byteLength += block.length;
    return this.blocks.push(block) - 1;
  }

  addAccessor(values: Values, type: keyof typeof WIDTHS, target?: number, extra: object = {}): number {
    const bufferView = this.addView(new Uint8Array(values.buffer), target);
    const count = values.length / WIDTHS[type];
    return this.accessors.push({ bufferView, componentType: componentType(values), count, type, ...extra }) - 1;
  }

  pack(gltf: object): Uint8Array {
    const { accessors, bufferViews, byteLength } = this;
    const json = pad(Buffer.from(JSON.stringify({ ...gltf, accessors, bufferViews, buffers: [{ byteLength }] })), 0x20);
    return new Uint8Array(
      Buffer.concat([
        words(0x46546c67, 2, 28 + json.length + byteLength),
        words(json.length, 0x4e4f534a),
        json,
        words(byteLength, 0x004e4942),
        ...this.blocks,
      ]),
    );
  }
}
