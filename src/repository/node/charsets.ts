import type { Charset } from '../host.js';

/** Undefined for a name that iconv-lite does not know. */
export async function loadCharset(name: string): Promise<Charset | undefined> {
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(name)) return undefined;
  return {
    encode: (text) => iconv.encode(text, name, { addBOM: false }),
    decode: (bytes) => iconv.decode(Buffer.from(bytes), name, { stripBOM: false }),
  };
}
