import { PlaitError } from '../../errors.js';
import { ignoreFailure } from '../fs/failures.js';
import { BlockReader } from './block-reader.js';
import { ObjectCache } from './object-cache.js';
import { Pack, type PackContext } from './pack.js';

/** For the objects that deltas are applied to. */
const BASE_CACHE_BYTES = 32 * 2 ** 20;
/** Some 9 MiB. */
const CACHED_BLOCKS = 1024;

/** The packs in a repository's object directories, as of the last scan. */
export class PackSet {
  /** Replaced, never changed, so that a search under way is not disturbed. */
  packs: readonly Pack[] = [];
  /** Why the last scan left out a pack. It is reported only if an object then cannot be found. */
  damage: PlaitError | undefined;
  wasScanned = false;
  private readonly context: PackContext;
  /** Deleted from the disk, but perhaps still being read. */
  private retired: Pack[] = [];
  private lastScan: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly directories: readonly string[],
    { files, codec, format }: Pick<PackContext, 'files' | 'codec' | 'format'>,
  ) {
    let keysReserved = 0;
    const reserveKeys = (size: number): number => {
      keysReserved += size;
      return keysReserved - size;
    };
    const cache = new ObjectCache<number>(BASE_CACHE_BYTES);
    this.context = { files, codec, format, reserveKeys, cache, blocks: new BlockReader(CACHED_BLOCKS) };
  }

  /** Opens the packs that have appeared and retires those that have gone. Scans take turns. */
  scan(): Promise<void> {
    const scan = this.lastScan.then(() => this.scanAlone());
    this.lastScan = scan.catch(ignoreFailure);
    return scan;
  }

  get hasRetired(): boolean {
    return this.retired.length > 0;
  }

  /** To be called when nothing is reading. */
  async closeRetired(): Promise<void> {
    for (const pack of this.retired.splice(0)) await pack.close();
  }

  async close(): Promise<void> {
    await this.lastScan;
    this.retired.push(...this.packs);
    this.packs = [];
    this.wasScanned = false;
    this.context.cache.clear();
    this.context.blocks.clear();
    await this.closeRetired();
  }

  private async scanAlone(): Promise<void> {
    const paths = new Set<string>();
    for (const directory of this.directories) {
      const names = await this.context.files.list(`${directory}/pack`);
      for (const name of names) if (name.endsWith('.pack')) paths.add(`${directory}/pack/${name}`);
    }
    this.retired.push(...this.packs.filter(({ path }) => !paths.has(path)));
    this.packs = this.packs.filter(({ path }) => paths.delete(path));
    this.damage = undefined;
    for (const path of paths) {
      try {
        const pack = await Pack.open(path, this.context);
        if (pack) this.packs = [...this.packs, pack];
      } catch (error) {
        if (!(error instanceof PlaitError) || error.code !== 'corrupt') throw error;
        this.damage = error;
      }
    }
    this.wasScanned = true;
  }
}
