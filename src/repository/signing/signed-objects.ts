// Finds the signature in a commit or a tag, as gitformat-signature(5) lays them out.
import type { SignatureFormat } from './signing-program.js';

export interface SignedText {
  /** What was signed. */
  readonly payload: string;
  readonly signature: string;
}

const ARMOURS: Record<string, SignatureFormat> = {
  'PGP SIGNATURE': 'openpgp',
  'PGP MESSAGE': 'openpgp',
  'SSH SIGNATURE': 'ssh',
  'SIGNED MESSAGE': 'x509',
};
const ARMOUR_START = new RegExp(`(?<=^|\\n)-----BEGIN (${Object.keys(ARMOURS).join('|')})-----`, 'g');

/** Undefined for a kind of signature that git does not know. */
export function formatOfSignature(signature: string): SignatureFormat | undefined {
  const [first] = signature.matchAll(ARMOUR_START);
  return first?.index === 0 ? ARMOURS[first[1]] : undefined;
}

/** A tag ends with its signature. Undefined if it has none. */
export function splitSignedTag(tag: string): SignedText | undefined {
  const start = [...tag.matchAll(ARMOUR_START)].at(-1)?.index;
  return start === undefined ? undefined : { payload: tag.slice(0, start), signature: tag.slice(start) };
}

/** A commit has it in the header `name`. A signature for another hash function is no part of the payload either. */
export function splitSignedCommit(commit: string, name: string): SignedText | undefined {
  const end = commit.indexOf('\n\n') + 1 || commit.length;
  const headers = commit.slice(0, end).split(/(?<=\n)(?! )/);
  const signatures = headers.filter((header) => header.startsWith(`${name} `));
  if (signatures.length === 0) return undefined;
  return {
    payload: headers.filter((header) => !/^gpgsig(?:-sha256)? /.test(header)).join('') + commit.slice(end),
    signature: signatures.map((header) => header.slice(name.length + 1).replaceAll('\n ', '\n')).join(''),
  };
}
