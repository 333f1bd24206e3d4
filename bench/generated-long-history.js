// A seeded project of 80,000 commits and 5,000 files, with topics that fork far behind the commit they are merged into.
import { sourceLine, withEdits } from './generated-files.js';
import { linesOf, numbers } from './generated-repositories.js';
import { seededRandom } from './harness.js';
import { Importer } from './importer.js';

const COMMITS = 80_000;
export const TOPICS = 200;
const [NEAREST_FORK, FURTHEST_FORK] = [1000, 5000];
/** One topic in this many has several merge bases. */
export const CRISS_CROSS_EVERY = 10;

class Project {
  random = seededRandom(5);
  importer = new Importer();
  paths = numbers(5000).map((n) => `p${n % 16}/m${n % 15}/file${n}.js`);
  files = new Map(this.paths.map((path) => [path, linesOf(30 + this.random(60), this.random)]));
  main = this.commit('main', [], this.files);

  commit(branch, parents, changes) {
    const message = numbers(1 + this.random(8)).map(() => sourceLine(this.random).trimStart());
    return this.importer.commit(branch, parents, changes, `Change ${this.importer.count}\n\n${message.join('')}`);
  }

  /** Edits one file of `main`, the first ones far more often than the last. */
  edit() {
    const { random, paths, files } = this;
    const path = paths[random(1 + random(1 + random(paths.length)))];
    return [path, withEdits(files.get(path), 1, random)];
  }

  /** A few commits on top of `main`, not yet merged. */
  fork(branch) {
    const changes = numbers(1 + this.random(5)).map(() => this.edit());
    return { tip: changes.reduce((tip, change) => this.commit(branch, [tip], [change]), this.main), changes };
  }

  advance(changes = [this.edit()], ...merged) {
    this.main = this.commit('main', [this.main, ...merged], changes);
    for (const [path, lines] of changes) this.files.set(path, lines);
  }

  /** Most work goes straight to `main`, and some by way of a short branch. */
  work() {
    const side = this.random(8) === 0 ? this.fork('side') : undefined;
    this.advance();
    if (side) this.advance(side.changes, side.tip);
  }

  startTopic(number) {
    const branch = `topic-${number}`;
    const { tip, changes } = this.fork(branch);
    if (number % CRISS_CROSS_EVERY > 0) return;
    // The topic and `main` merge each other, and the topic goes on.
    const ofMain = [this.edit()];
    this.advance(ofMain);
    const crossed = this.commit(branch, [tip, this.main], [...ofMain, ...changes]);
    this.advance(changes, tip);
    this.commit(branch, [crossed], [this.edit(), this.edit()]);
  }
}

/** Each `topic-N` is to be merged into `onto-N`. Those are spread evenly along `main`. */
export function generateLongHistory(directory) {
  const project = new Project();
  const events = numbers(TOPICS).flatMap((number) => {
    const mergeAt = FURTHEST_FORK + ((COMMITS - FURTHEST_FORK) * (number + 1)) / TOPICS;
    const forkAt = mergeAt - NEAREST_FORK - project.random(FURTHEST_FORK - NEAREST_FORK);
    return [
      { at: forkAt, happen: () => project.startTopic(number) },
      { at: mergeAt, happen: () => project.commit(`onto-${number}`, [project.main], []) },
    ];
  });
  for (const { at, happen } of events.sort((a, b) => a.at - b.at)) {
    while (project.importer.count < at) project.work();
    happen();
  }
  project.importer.writeTo(directory);
}
