// The `working-tree-encoding` attribute: UTF-8 in the repository, and another encoding on the disk.
import { PlaitError } from '../../errors.js';
import { decodeText, encodeText, equalBytes } from '../../text/bytes.js';
import { isUtf8 } from '../../text/encoding/encoding.js';
import { decodeUtf16, encodeUtf16 } from '../../text/encoding/utf16.js';
import type { Charset } from '../host.js';
import type { RepositoryParts } from '../repository.js';
import type { Conversion } from './converter.js';

const MARK = '\ufeff';

function utf16(isLittleEndian: boolean): Charset {
  return { encode: (text) => encodeUtf16(text, isLittleEndian), decode: (bytes) => decodeUtf16(bytes, isLittleEndian) };
}

/** Undefined unless the bytes are exactly what encoding the text gives. */
function decodeExactly(charset: Charset, bytes: Uint8Array): string | undefined {
  const text = charset.decode(bytes);
  return text.isWellFormed() && equalBytes(charset.encode(text), bytes) ? text : undefined;
}

interface FileEncoding {
  /** Files are written in the first, and read in whichever fits. */
  readonly charsets: readonly (Charset | undefined)[];
  /** Whether a file must start with a byte order mark, or must not. Undefined where there is no such thing. */
  readonly hasMark?: boolean;
}

async function encodingNamed({ loadCharset }: RepositoryParts, name: string): Promise<FileEncoding> {
  const [, bits, order, suffix] = /^UTF-?(16|32)([LB]E)?(-BOM)?$/.exec(name.toUpperCase()) ?? [];
  if (!bits) return { charsets: [await loadCharset?.(name)] };
  const inOrder = async (wanted: string): Promise<Charset | undefined> =>
    bits === '16' ? utf16(wanted === 'LE') : loadCharset?.(`UTF-32${wanted}`);
  const hasMark = !order || suffix !== undefined;
  const orders = !hasMark ? [order] : order === 'BE' ? ['BE', 'LE'] : ['LE', 'BE'];
  return { charsets: await Promise.all(orders.map(inOrder)), hasMark };
}

export async function encodingConversion(parts: RepositoryParts, path: string, name: string): Promise<Conversion> {
  const { charsets, hasMark } = await encodingNamed(parts, name);
  const [preferred] = charsets;
  if (!preferred) {
    const known = parts.loadCharset ? 'Check its spelling in .gitattributes' : 'Outside Node, only UTF-16 is';
    const message = `'${path}' has working-tree-encoding=${name}, which is not a known encoding. ${known}.`;
    throw new PlaitError('unsupported', message, { paths: [path] });
  }
  const mark = hasMark ? MARK : '';
  return {
    toWorkTree(content) {
      if (content.length === 0) return content;
      const text = mark + decodeText(content);
      const bytes = preferred.encode(text);
      if (isUtf8(content) && preferred.decode(bytes) === text) return bytes;
      parts.programs?.warn(`${JSON.stringify(path)} cannot be encoded as ${name}, so it is written as it is stored.`);
      return content;
    },
    toRepository(content) {
      if (content.length === 0) return content;
      for (const charset of charsets) {
        const text = charset && decodeExactly(charset, content);
        if (text !== undefined && (hasMark ?? false) === text.startsWith(MARK))
          return encodeText(text.slice(mark.length));
      }
      const wanted = hasMark === undefined ? name : `${name} ${hasMark ? 'with' : 'without'} a byte order mark`;
      const message = `'${path}' is not in ${wanted}, as working-tree-encoding says. Save it in that encoding.`;
      throw new PlaitError('invalid-argument', message, { paths: [path] });
    },
  };
}
