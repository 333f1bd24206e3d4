import { executable, type File, link, type Snapshot } from './histories.js';
import { type Dice, overlap } from './random-histories.js';

export type Fork = { base: Snapshot; ours: Snapshot; theirs: Snapshot };

const DIRECTORIES = ['', 'a/', 'a/', 'b/', 'b/', 'c/', 'a/b/', 'b/a/', 'c/b/'];
const NAMES = ['f', 'f', 'f', 'f', 'g', 'g', 'g', 'g', 'h', 'h', 'h', 'a', 'b'];

/**
 * Three snapshots in which files and directories are renamed onto each other's paths. Each line is written only once,
 * so a line shows where its file went.
 */
export function tangledFork(roll: Dice): Fork {
  let serial = 0;
  const pick = <T>(items: readonly T[]) => items[roll(items.length)];
  // Lengths vary, so that two files seldom tie as partners in a rename.
  const line = () => `line ${serial++}${'.'.repeat(roll(4))}\n`;
  const anyPath = () => pick(DIRECTORIES) + pick(NAMES);

  function newFile(): File {
    const text = Array.from({ length: 6 }, line).join('');
    return [executable(text), link(text), `\0\n${text}`][roll(40)] ?? text;
  }

  function edited(file: File): File {
    if (typeof file !== 'string') return { ...file, content: edited(file.content) as string };
    const all = file.split(/(?<=\n)/);
    for (let count = pick([1, 1, 2]); count > 0; count--) all[all.length - 1 - roll(6)] = line();
    return all.join('');
  }

  function put(files: Snapshot, path: string, file: File) {
    for (const other of Object.keys(files)) if (overlap(path, other)) delete files[other];
    files[path] = file;
  }

  const base: Snapshot = {};
  for (let count = 3 + roll(5); count > 0; count--) put(base, anyPath(), newFile());
  const usedPaths = Object.keys(base);
  const directoryOf = (path: string) => path.slice(0, path.lastIndexOf('/') + 1);
  const target = () => pick([anyPath(), pick(usedPaths), directoryOf(pick(usedPaths)) + pick(NAMES)]);

  function side() {
    const files = { ...base };
    function move(moves: string[][]) {
      const moved = moves.map(([from]) => files[from]);
      for (const [from] of moves) delete files[from];
      moves.forEach(([, to], index) => {
        put(files, to, roll(4) ? moved[index] : edited(moved[index]));
        usedPaths.push(to);
      });
    }
    function moveDirectory(path: string) {
      const from = roll(3) ? directoryOf(path) : path.slice(0, path.indexOf('/') + 1);
      const to = roll(2) ? pick(DIRECTORIES) : directoryOf(pick(usedPaths));
      const inside = Object.keys(files).filter((other) => from !== '' && other.startsWith(from));
      move(inside.map((other) => [other, to + other.slice(from.length)]));
    }
    const moveFile = (path: string) => move([[path, target()]]);
    const changes = [
      ...[moveFile, moveFile, moveFile, moveDirectory, moveDirectory, moveDirectory],
      (path: string) => put(files, path, edited(files[path])),
      (path: string) => delete files[path],
      () => put(files, target(), newFile()),
    ];
    for (let count = 1 + roll(4); count > 0 && Object.keys(files).length > 0; count--) {
      pick(changes)(pick(Object.keys(files)));
    }
    return files;
  }
  return { base, ours: side(), theirs: side() };
}

/** The lines that a merge must keep and `kept` lacks: those that a side wrote, and those that both sides still have. */
export function missingLines(fork: Fork, kept: string) {
  const [base, ours, theirs] = [fork.base, fork.ours, fork.theirs].map((files) =>
    Object.values(files).flatMap((file) => (typeof file === 'string' ? file : file.content).match(/line.*\n/g) ?? []),
  );
  const isRequired = (line: string) => !base.includes(line) || (ours.includes(line) && theirs.includes(line));
  return [...ours, ...theirs].filter((line) => !kept.includes(line) && isRequired(line));
}
