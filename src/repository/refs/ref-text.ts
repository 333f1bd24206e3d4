// A ref as a file of its own holds it: an id, or `ref: refs/heads/main`.
import type { ObjectFormat } from '../../tree/object-format.js';
import type { RefValue } from './ref-store.js';

/** Undefined if the text is neither. */
export function parseRef(format: ObjectFormat, text: string): RefValue | undefined {
  const id = text.split(/\s/, 1)[0].toLowerCase();
  if (format.isId(id)) return { id };
  const target = /^ref:[ \t]*([^\r\n]*)/.exec(text)?.[1];
  return target ? { target } : undefined;
}

export function formatRef(value: RefValue): string {
  return 'id' in value ? `${value.id}\n` : `ref: ${value.target}\n`;
}
