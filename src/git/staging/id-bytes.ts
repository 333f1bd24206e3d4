import { ID_BYTES, writeId } from '../../tree/object-id.js';
import type { ObjectId } from '../../tree/object-store.js';

export function idBytes(id: ObjectId): Uint8Array {
  const bytes = new Uint8Array(ID_BYTES);
  writeId(id, bytes);
  return bytes;
}
