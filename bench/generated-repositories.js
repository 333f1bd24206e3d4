// Seeded repositories.
import { sourceLine, withEdits } from './generated-files.js';
import { seededRandom } from './harness.js';
import { Importer } from './importer.js';

export const linesOf = (count, random) => Array.from({ length: count }, () => sourceLine(random));
export const numbers = (count) => Array.from({ length: count }, (_, n) => n);

/** Edits a few files, the first ones far more often than the last, and now and then renames one. */
function randomChanges(files, random) {
  const paths = [...files.keys()];
  const changes = new Map();
  for (let count = 1 + random(6); count > 0; count--) {
    const path = paths[random(1 + random(1 + random(paths.length >> random(6))))];
    const newPath = random(30) === 0 ? path.replace(/\d+\.js$/, `${random(1e9)}.js`) : path;
    changes.set(path, undefined).set(newPath, withEdits(files.get(path), 1 + random(3), random));
  }
  return changes;
}

/** A project of 1,000 files whose `main` has merged 250 topic branches. */
export function generateHistory(directory) {
  const random = seededRandom(1);
  const importer = new Importer();
  const files = new Map(numbers(1000).map((n) => [`p${n % 7}/m${n % 9}/${n}.js`, linesOf(30 << random(5), random)]));
  let main = importer.commit('main', [], files);
  for (let merge = 0; merge < 250; merge++) {
    const merged = new Map();
    const tips = ['main', 'topic'].map((branch) =>
      numbers(1 + random(4)).reduce((tip) => {
        const changes = randomChanges(files, random);
        for (const [path, lines] of changes) merged.set(path, lines);
        return importer.commit(branch, [tip], changes);
      }, main),
    );
    main = importer.commit('main', tips, merged);
    for (const [path, lines] of merged) lines ? files.set(path, lines) : files.delete(path);
  }
  importer.writeTo(directory);
}

/** `renamed` moves a directory of 5,000 files; `edited` edits them all; `extended` also adds a file among them. */
export function generateDirectoryRename(directory) {
  const random = seededRandom(2);
  const importer = new Importer();
  const contents = numbers(5000).map(() => linesOf(40, random));
  const under = (top, change) => contents.map((lines, n) => [`${top}/m${n % 50}/${n}.js`, change(lines)]);
  const base = importer.commit(
    'main',
    [],
    under('old', (lines) => lines),
  );
  importer.commit('renamed', [base], [['old', undefined], ...under('new', (lines) => lines)]);
  const edited = importer.commit(
    'edited',
    [base],
    under('old', (lines) => lines.with(3, '// edited\n')),
  );
  importer.commit('extended', [edited], [['old/m0/added.js', linesOf(40, random)]]);
  importer.writeTo(directory);
}

/** `renamed` renames and edits 1,000 files, so that only their content can pair them; `edited` edits them elsewhere. */
export function generateEditedRenames(directory) {
  const random = seededRandom(4);
  const importer = new Importer();
  const contents = numbers(1000).map(() => linesOf(120, random));
  const named = (name, change) => contents.map((lines, n) => [`m${n % 20}/${name}${n}.js`, change(lines)]);
  const base = importer.commit(
    'main',
    [],
    named('old', (lines) => lines),
  );
  const renamed = named('new', (lines) => lines.with(100, '// renamed\n'));
  importer.commit('renamed', [base], [...named('old', () => undefined), ...renamed]);
  importer.commit(
    'edited',
    [base],
    named('old', (lines) => lines.with(3, '// edited\n')),
  );
  importer.writeTo(directory);
}

/** 50,000 files, of which `topic` edits ten. `start` edits one of those ten elsewhere. */
export function generateLargeTree(directory) {
  const random = seededRandom(3);
  const importer = new Importer();
  const files = numbers(50_000).map((n) => [`p${n % 20}/m${n % 49}/${n}.js`, linesOf(8, random)]);
  const edited = (count, line) =>
    numbers(count)
      .map((n) => files[n * 4999])
      .map(([path, lines]) => [path, lines.with(line, '// edited\n')]);
  const base = importer.commit('main', [], files);
  importer.commit('start', [base], edited(1, 0));
  importer.commit('topic', [base], edited(10, 7));
  importer.writeTo(directory);
}
