import { execFileSync } from 'node:child_process';

const FIRST_DATE = 1_500_000_000;
const SECONDS_APART = 600;

/** Collects commits, and writes them as a repository with `git fast-import`. */
export class Importer {
  #commands = [];

  get count() {
    return this.#commands.length;
  }

  /** `files` maps paths to their lines, or to undefined for a deletion. Returns a name for the commit. */
  commit(branch, parents, files, message = '') {
    const number = this.count + 1;
    const changes = Array.from(files, ([path, lines]) => {
      const text = lines?.join('');
      return lines ? `M 100644 inline ${path}\ndata ${text.length}\n${text}\n` : `D ${path}\n`;
    });
    const committer = `Bench <bench@example.com> ${FIRST_DATE + number * SECONDS_APART} +0000`;
    const header = `commit refs/heads/${branch}\nmark :${number}\ncommitter ${committer}\n`;
    const links = parents.map((parent, index) => `${index === 0 ? 'from' : 'merge'} ${parent}\n`);
    this.#commands.push(`${header}data ${message.length}\n${message}\n${links.join('')}${changes.join('')}`);
    return `:${number}`;
  }

  /** Packed as a clone would be, with deltas between the versions of a file. */
  writeTo(directory) {
    execFileSync('git', ['init', '--quiet', '--initial-branch=main', directory]);
    execFileSync('git', ['-C', directory, 'fast-import', '--quiet'], { input: this.#commands.join('') });
    execFileSync('git', ['-C', directory, 'repack', '-adfq']);
  }
}
