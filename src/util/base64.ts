/** Characters decoded at a time, so that a long text needs little memory beside its bytes. A multiple of 4. */
const SLICE = 2 ** 18;

/** Undefined where the text is not base64. */
export function decodeBase64(text: string): Uint8Array | undefined {
  const plain = /\s/.test(text) ? text.replace(/\s+/g, '') : text;
  const bytes = new Uint8Array(Math.ceil(plain.length / 4) * 3);
  let size = 0;
  try {
    for (let start = 0; start < plain.length; start += SLICE) {
      const letters = atob(plain.slice(start, start + SLICE));
      for (let i = 0; i < letters.length; i++) bytes[size++] = letters.charCodeAt(i);
    }
  } catch {
    return undefined;
  }
  return bytes.subarray(0, size);
}
