import { duplicateKeys, isJson } from '../lexical/json.js';
import type { Outline } from './outline.js';

/** JSON needs no grammar, so the gate checks it even when no parser is loaded. It gives no lines. */
export function jsonOutline(text: string): Outline {
  const isValid = isJson(text);
  return {
    errors: isValid ? [] : [{ line: -1 }],
    duplicates: isValid ? duplicateKeys(text).map((name) => ({ what: 'key', name, line: -1, firstLine: -1 })) : [],
    defined: new Map(),
    unbound: new Map(),
    wildcards: new Set(),
  };
}
