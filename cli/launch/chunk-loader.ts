// Loads the command's own chunks as Node's `require` would, but with the code that earlier runs compiled.
import { readFileSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { Script } from 'node:vm';
import type { CodeCache } from './code-cache.js';
import { deferred } from './deferred.js';

/** A smaller chunk is compiled in less time than its code is read. */
const MIN_CACHED_LENGTH = 2048;
/** Chunks ask for these of Node's modules at once, but few runs use them. The first takes longer to load than a merge. */
const SELDOM_USED = new Set(['node:child_process', 'node:os']);

interface Compiled {
  readonly name: string;
  readonly stamp: string;
  readonly script: Script;
  /** The kinds of run whose functions the cache had. */
  readonly runs: readonly string[];
}

export class ChunkLoader {
  private readonly compiled: Compiled[] = [];
  /** Chunks lie side by side, and name each other as `./name.js`. Any other name is left to Node. */
  readonly require: (id: string) => unknown;

  constructor(
    private readonly directory: string,
    private readonly nodeRequire: NodeJS.Require,
    private readonly cache: CodeCache | undefined,
  ) {
    const require = (id: string): unknown => {
      if (id.startsWith('./')) return this.load(id.slice(2));
      return SELDOM_USED.has(id) ? deferred(() => nodeRequire(id)) : nodeRequire(id);
    };
    this.require = Object.assign(require, { resolve: nodeRequire.resolve });
  }

  /** Adds the functions that this run compiled, unless a run of this kind has done so already. */
  saveCode(run: string): void {
    for (const { name, stamp, script, runs } of this.compiled) {
      if (runs.includes(run)) continue;
      this.cache?.write(name, stamp, () => ({ runs: [...runs, run], code: script.createCachedData() }));
    }
  }

  private load(name: string): unknown {
    const filename = this.directory + sep + name;
    const loaded = this.nodeRequire.cache[filename];
    if (loaded) return loaded.exports;
    const source = readFileSync(filename, 'utf8');
    // Only code that Node's own loader compiled may import an ES module.
    if (source.includes('import(')) return this.nodeRequire(filename);
    const module = { id: filename, filename, exports: {}, loaded: true };
    this.nodeRequire.cache[filename] = module as NodeJS.Module;
    const run = this.compile(name, filename, source).runInThisContext();
    run(module.exports, this.require, module, filename, this.directory);
    return module.exports;
  }

  private compile(name: string, filename: string, source: string): Script {
    const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
    if (!this.cache || source.length < MIN_CACHED_LENGTH) return new Script(wrapped, { filename });
    // V8 checks its own version and flags, but of the source only the length.
    const stamp = `${statSync(filename).ctimeMs}`;
    const cached = this.cache.read(name, stamp);
    const script = new Script(wrapped, { filename, cachedData: cached?.code });
    this.compiled.push({ name, stamp, script, runs: cached && !script.cachedDataRejected ? cached.runs : [] });
    return script;
  }
}
