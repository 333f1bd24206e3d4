// Generating repositories and listing real merges take minutes, so `--inputs` can keep them from run to run.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';

export class Inputs {
  constructor(directory) {
    this.directory = directory;
    mkdirSync(directory, { recursive: true });
  }

  /** The path of what `make(path)` creates. It is made only once, and an interrupted attempt is not taken for it. */
  made(name, make) {
    const path = join(this.directory, name);
    if (!existsSync(path)) {
      rmSync(`${path}.partial`, { recursive: true, force: true });
      make(`${path}.partial`);
      renameSync(`${path}.partial`, path);
    }
    return path;
  }

  /** What `list(repository)` returns. */
  listed(name, repository, list) {
    const key = createHash('sha1').update(repository).digest('hex');
    return deserialize(
      readFileSync(this.made(`${name}-${key}`, (path) => writeFileSync(path, serialize(list(repository))))),
    );
  }
}
