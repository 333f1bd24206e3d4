const ESCAPES: Record<string, string> = {
  '\x07': 'a',
  '\b': 'b',
  '\t': 't',
  '\n': 'n',
  '\v': 'v',
  '\f': 'f',
  '\r': 'r',
  '"': '"',
  '\\': '\\',
};

/** A path as git prints it: in quotes, with C escapes, if it holds anything but plain ASCII. */
export function quotePath(path: Uint8Array): string {
  const plain = Buffer.from(path).toString('latin1');
  const escaped = plain.replace(
    /[^ -~]|["\\]/g,
    (byte) => `\\${ESCAPES[byte] ?? byte.charCodeAt(0).toString(8).padStart(3, '0')}`,
  );
  return escaped === plain ? plain : `"${escaped}"`;
}
