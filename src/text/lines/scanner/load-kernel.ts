import { KERNEL_BASE64 } from '#kernel';

/** The exports of kernel.wat, which describes them. */
export interface Kernel {
  matchForward(a: number, b: number, limit: number): number;
  matchBackward(aEnd: number, bEnd: number, limit: number): number;
  countLineFeeds(start: number, end: number): number;
  addLines(
    start: number,
    end: number,
    line: number,
    followable: number,
    alphabet: number,
    starts: number,
    tokens: number,
    slots: number,
    slotMask: number,
    seed: number,
  ): number;
}

export interface Machine {
  readonly kernel: Kernel;
  readonly buffer: ArrayBuffer;
  readonly bytes: Uint8Array;
  /** False while the memory beyond the texts is all zero. */
  isUsed: boolean;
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

let compiled: object | undefined;
let isUnavailable = false;

/** The kernel with a memory of this size. Undefined where WebAssembly, SIMD or the memory cannot be had. */
export function loadKernel(size: number): Machine | undefined {
  if (isUnavailable || !KERNEL_BASE64) return undefined;
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(KERNEL_BASE64), (byte) => byte.charCodeAt(0)));
    const memory = new WebAssembly.Memory({ initial: Math.ceil(size / PAGE_SIZE) });
    const { exports: kernel } = new WebAssembly.Instance(compiled, { host: { memory } });
    return { kernel, buffer: memory.buffer, bytes: new Uint8Array(memory.buffer), isUsed: false, isTaken: false };
  } catch {
    isUnavailable = true;
    return undefined;
  }
}
