import { KERNEL_BASE64 } from '#kernel';

/** The exports of kernel.wat, which describes them. */
export interface Kernel {
  matchForward(a: number, b: number, limit: number): number;
  matchBackward(aEnd: number, bEnd: number, limit: number): number;
  countLineFeeds(start: number, end: number): number;
  startTable(starts: number, tokens: number, slots: number, slotsSize: number, seed: number): void;
  addLines(start: number, end: number, line: number, followable: number): number;
}

export interface Machine {
  readonly kernel: Kernel;
  readonly buffer: ArrayBuffer;
  readonly bytes: Uint8Array;
  /** True while an open scanner has its texts in the memory. */
  isTaken: boolean;
}

/** TypeScript declares WebAssembly only together with the DOM. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Kernel };
};

const PAGE_SIZE = 1 << 16;
/** A memory never shrinks, so the one that is always kept is small. */
const KEPT_SIZE = 1 << 23;
/** Keeps every address a small positive integer. */
const MAX_SIZE = 1 << 30;

let compiled: object | undefined;
let isUnavailable = false;
let kept: Machine | undefined;
/** Touching new memory takes as long as scanning it, so the last large memory serves until it is collected. */
let large: WeakRef<Machine> | undefined;

/** The kernel with a memory of this size. Undefined where WebAssembly, SIMD or the memory cannot be had. */
function loadKernel(size: number): Machine | undefined {
  if (isUnavailable) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_SIZE) });
    const { exports: kernel } = new WebAssembly.Instance(compiled, { host: { memory } });
    return { kernel, buffer: memory.buffer, bytes: new Uint8Array(memory.buffer), isTaken: false };
  } catch {
    isUnavailable = true;
    return undefined;
  }
}

function largeMachine(size: number): Machine | undefined {
  const last = large?.deref();
  if (last && !last.isTaken && last.bytes.length >= size) return last;
  const machine = loadKernel(size);
  large = machine && new WeakRef(machine);
  return machine;
}

/** A machine with at least this much memory, which is the caller's until it clears `isTaken`. */
export function takeMachine(size: number): Machine | undefined {
  if (size > MAX_SIZE) return undefined;
  if (size <= KEPT_SIZE) kept ??= loadKernel(KEPT_SIZE);
  const machine = size <= KEPT_SIZE ? kept : largeMachine(size);
  if (!machine || machine.isTaken) return undefined;
  machine.isTaken = true;
  return machine;
}
