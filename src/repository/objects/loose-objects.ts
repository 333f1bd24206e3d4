import type { GitObject, ObjectId } from '../../tree/object-store.js';
import { asDamage } from './failures.js';
import type { ObjectSources } from './object-sources.js';

/** As git writes them: read-only, and under a temporary name that `git fsck` passes over and `git gc` clears away. */
const LOOSE_FILE = { mode: 0o444, temporaryPrefix: 'tmp_obj_', component: 'loose-object' } as const;

/** The objects that have a file each in one object directory. */
export class LooseObjects {
  constructor(
    readonly path: string,
    private readonly sources: Pick<ObjectSources, 'files' | 'codec' | 'compression'>,
  ) {}

  /** A crash can leave an empty file, which does not count. */
  async has(id: ObjectId): Promise<boolean> {
    return Boolean((await this.sources.files.stat(this.pathOf(id)))?.size);
  }

  /** The object has been checked against `id`. */
  async read(id: ObjectId): Promise<GitObject | undefined> {
    const path = this.pathOf(id);
    const file = await this.sources.files.read(path);
    try {
      return file && (await this.sources.codec.decodeLoose(file, id));
    } catch (error) {
      throw asDamage(path, error);
    }
  }

  /** The names that the files stand for, which need not all be ids. `firstByte` is two digits. */
  async namesStartingWith(firstByte: string): Promise<string[]> {
    return (await this.sources.files.list(`${this.path}/${firstByte}`)).map((name) => firstByte + name);
  }

  async write(id: ObjectId, object: GitObject): Promise<void> {
    const { files, codec, compression } = this.sources;
    await files.write(this.pathOf(id), await codec.encodeLoose(object, compression), LOOSE_FILE);
  }

  /** Dates the object to now, so that `git gc` keeps it. False if that cannot be done. */
  renew(id: ObjectId): Promise<boolean> {
    return this.sources.files.touch(this.pathOf(id));
  }

  private pathOf(id: ObjectId): string {
    return `${this.path}/${id.slice(0, 2)}/${id.slice(2)}`;
  }
}
