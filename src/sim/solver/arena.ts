// Loads the kernel, and finds room in its memory for a solver's arrays.
//
// A memory never grows, since that would detach every view of it. Solvers fill one after another, and the garbage
// collector frees a memory with the last solver in it. So nothing has to be disposed of.
import { decodeBase64 } from '../../util/base64.ts';
import { KERNEL_BASE64 } from './kernel.built.ts';

/** What kernel/index.ts exports. */
export interface Kernel {
  firstFree(): number;
  run(settings: number, from: number, to: number): void;
}

type Numbers = Float64Array | Float32Array | Int32Array | Uint8Array;

const PAGE = 2 ** 16;
/** Room for about forty avatars. Engines allow only some hundreds of memories at once. */
const USUAL_BYTES = 2 ** 22;
/** A cache line. */
const ALIGNMENT = 64;

const aligned = (bytes: number) => Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;

/** Null where WebAssembly or its SIMD is missing, or the page's policy forbids it. */
let compiled: WebAssembly.Module | null | undefined;
let arena: { kernel: Kernel; buffer: ArrayBuffer; used: number } | undefined;

function openArena(bytes: number): typeof arena {
  if (compiled === null) return undefined;
  try {
    compiled ??= new WebAssembly.Module(decodeBase64(KERNEL_BASE64) as Uint8Array<ArrayBuffer>);
    // The kernel's own data fits in the extra page.
    const pages = Math.ceil(Math.max(bytes, USUAL_BYTES) / PAGE) + 1;
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const kernel = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernel;
    return { kernel, buffer: memory.buffer, used: aligned(kernel.firstFree()) };
  } catch {
    // A module that does not compile never will. Memory that is short now may be free later.
    compiled ??= null;
    return undefined;
  }
}

/** Copies of the arrays that a kernel can reach. Where none can run, they are the arrays themselves. */
export function shareWithKernel<Arrays extends Record<string, Numbers>>(arrays: Arrays): Arrays & { kernel?: Kernel } {
  const bytes = Object.values(arrays).reduce((sum, array) => sum + aligned(array.byteLength), 0);
  if (!arena || arena.used + bytes > arena.buffer.byteLength) arena = openArena(bytes);
  if (!arena) return arrays;
  const shared: Record<string, Numbers> = {};
  for (const [name, array] of Object.entries(arrays)) {
    shared[name] = new (array.constructor as Float64ArrayConstructor)(arena.buffer, arena.used, array.length);
    shared[name].set(array);
    arena.used += aligned(array.byteLength);
  }
  return { ...(shared as Arrays), kernel: arena.kernel };
}
