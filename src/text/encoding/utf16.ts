import { stringFromUnits } from '../bytes.js';
import { viewOf } from '../lines/scan.js';

/** Keeps lone surrogates and any byte order mark, and drops an odd last byte. */
export function decodeUtf16(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = viewOf(bytes);
  const units = new Uint16Array(bytes.length >>> 1);
  for (let at = 0; at < units.length; at++) units[at] = view.getUint16(2 * at, isLittleEndian);
  return stringFromUnits(units);
}

/** Adds no byte order mark. */
export function encodeUtf16(text: string, isLittleEndian: boolean): Uint8Array {
  const bytes = new Uint8Array(2 * text.length);
  const view = viewOf(bytes);
  for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), isLittleEndian);
  return bytes;
}
