import { PlaitError } from '../../errors.js';
import type { ObjectDatabase } from '../../repository/objects/object-database.js';
import type { ObjectStore } from '../../tree/object-store.js';

/** Well within one frame of a screen. */
const TURN_MILLISECONDS = 3;

/**
 * The same objects, for work that must not keep a user waiting: reads give way to other events, and can be stopped.
 * Nothing is fetched, since a fetch may ask for a password.
 */
export function inBackground(objects: ObjectDatabase, signal: AbortSignal): ObjectStore {
  let nextTurn = 0;
  return {
    format: objects.format,
    prefetch: async () => {},
    write: (object) => objects.write(object),
    shallowCommits: () => objects.shallowCommits(),
    async read(id) {
      if (performance.now() >= nextTurn) {
        await new Promise((resume) => setTimeout(resume));
        nextTurn = performance.now() + TURN_MILLISECONDS;
      }
      if (signal.aborted) throw new PlaitError('cancelled', 'The search was cancelled.', { cause: signal.reason });
      if (objects.isPartial && !(await objects.has(id))) {
        throw new PlaitError('missing-object', 'This partial clone has not fetched the history of the file.');
      }
      return objects.read(id);
    },
  };
}
