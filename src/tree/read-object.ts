import { PlaitError } from '../errors.js';
import type { ObjectId, ObjectStore, ObjectType } from './object-store.js';

export function damagedObject(type: ObjectType, id: ObjectId, fault: string): PlaitError {
  return new PlaitError('corrupt', `The ${type} ${id} is damaged: ${fault}. Run 'git fsck' to check the repository.`);
}

/** The content of an object that must be of `type`. */
export async function readContent(objects: ObjectStore, type: ObjectType, id: ObjectId): Promise<Uint8Array> {
  const object = await objects.read(id);
  if (object.type !== type) throw damagedObject(type, id, `it is a ${object.type}`);
  return object.content;
}
