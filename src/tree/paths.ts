// Git's paths are bytes. Here they are strings, in which U+DC80 to U+DCFF stand for the bytes that are not UTF-8.

const RAW_BYTE_OFFSET = 0xdc00;
const RAW_BYTE = /([\udc80-\udcff])/u;
const encoder = new TextEncoder();
const strictDecoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

export function pathToBytes(path: string): Uint8Array {
  if (!RAW_BYTE.test(path)) return encoder.encode(path);
  const pieces = path.split(RAW_BYTE);
  return Uint8Array.from(
    pieces.flatMap((piece, index) => (index % 2 ? piece.charCodeAt(0) - RAW_BYTE_OFFSET : [...encoder.encode(piece)])),
  );
}

function decodeStrictly(bytes: Uint8Array): string | undefined {
  try {
    return strictDecoder.decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeKeepingRawBytes(bytes: Uint8Array): string {
  let path = '';
  for (let at = 0; at < bytes.length; ) {
    const lead = bytes[at];
    const length = lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    const character = decodeStrictly(bytes.subarray(at, at + length));
    path += character ?? String.fromCharCode(RAW_BYTE_OFFSET + lead);
    at += character === undefined ? 1 : length;
  }
  return path;
}

export function pathFromBytes(bytes: Uint8Array): string {
  return decodeStrictly(bytes) ?? decodeKeepingRawBytes(bytes);
}

function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const differing = a.findIndex((byte, index) => byte !== b[index]);
  return differing === -1 || differing === b.length ? a.length - b.length : a[differing] - b[differing];
}

/** Git's order of paths, which is that of their bytes. */
export function comparePaths(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let at = 0; at < shared; at++) {
    const unitA = a.charCodeAt(at);
    const unitB = b.charCodeAt(at);
    if (unitA === unitB) continue;
    // From the surrogates on, UTF-16 sorts unlike UTF-8.
    return unitA < 0xd800 && unitB < 0xd800 ? unitA - unitB : compareBytes(pathToBytes(a), pathToBytes(b));
  }
  return a.length - b.length;
}

/** The folder that holds `path`; the top folder is ''. */
export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

export function joinPath(folder: string, name: string): string {
  return folder === '' ? name : `${folder}/${name}`;
}

/** The folders around `path`, innermost first, without the top one. */
export function* foldersAround(path: string): Generator<string> {
  for (let folder = parentOf(path); folder !== ''; folder = parentOf(folder)) yield folder;
}
