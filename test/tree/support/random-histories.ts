import fc from 'fast-check';
import { executable, type File, type History, lines, link, type Snapshot, submodule } from './histories.js';

/** Returns a whole number below its argument. */
export type Dice = (sides: number) => number;

const DIRECTORIES = ['a', 'b', 'c', 'd'];
const NAMES = ['f', 'g', 'h', 'i', 'j', 'k.txt', 'a.txt'];

export const overlap = (a: string, b: string) => `${a}/`.startsWith(`${b}/`) || `${b}/`.startsWith(`${a}/`);

/** Changes a snapshot at random, with so few names that the changes of two sides often meet. */
class Editor {
  private serial = 0;

  constructor(private readonly roll: Dice) {}

  pick<T>(items: readonly T[]) {
    return items[this.roll(items.length)];
  }

  directory() {
    return Array.from({ length: this.pick([1, 1, 1, 2, 2, 3]) }, () => this.pick(DIRECTORIES)).join('/');
  }

  path() {
    const name = this.pick(this.roll(10) ? NAMES : DIRECTORIES);
    return this.roll(5) ? `${this.directory()}/${name}` : name;
  }

  file(): File {
    const text = lines(`file ${this.serial++}`);
    const unusual = [executable(text), link(text), `\0${text}`, '', submodule(String(1 + this.roll(9)))];
    return unusual[this.roll(20)] ?? text;
  }

  edited(file: File): File {
    if (typeof file !== 'string') {
      return file.mode === 0o160000 ? this.file() : { ...file, content: this.edited(file.content) as string };
    }
    const all = file.split('\n');
    for (let count = this.pick([1, 1, 1, 2, 4, 7]); count > 0; count--) all[this.roll(10)] = `edit ${this.serial++}`;
    return all.join('\n');
  }

  changed(original: Snapshot, steps: number) {
    const files = { ...original };
    const put = (path: string, file: File) => {
      for (const other of Object.keys(files)) if (overlap(path, other)) delete files[other];
      files[path] = file;
    };
    const move = (from: string, to: string) => {
      const moved = Object.entries(files).filter(([path]) => `${path}/`.startsWith(`${from}/`));
      for (const [path] of moved) delete files[path];
      for (const [path, file] of moved) put(to + path.slice(from.length), this.roll(4) ? file : this.edited(file));
    };
    const around = (path: string) =>
      path
        .split('/')
        .slice(0, 1 + this.roll(2))
        .join('/');
    const add = () => put(this.path(), this.file());
    const edit = (path: string) => put(path, this.edited(files[path]));
    const changes = [
      add,
      edit,
      edit,
      (path: string) => delete files[path],
      (path: string) => put(path.replace(/[^/]+$/, this.pick(NAMES)), this.file()),
      (path: string) => put(path, typeof files[path] === 'string' ? executable(files[path]) : this.file()),
      (path: string) => move(path, this.path()),
      (path: string) => move(around(path), this.directory()),
    ];
    for (let step = 0; step < steps; step++) {
      const paths = Object.keys(files);
      if (paths.length < steps - 4 || paths.length === 0) add();
      else this.pick(changes)(this.pick(paths));
    }
    return files;
  }
}

/** Two branches, `ours` and `theirs`, that may have merged each other any number of times on the way. */
export function randomHistory(roll: Dice): History {
  const editor = new Editor(roll);
  const history: History = { base: { files: editor.changed({}, 6 + roll(8)) } };
  const commit = (name: string, parents: string[]) => {
    history[name] = { files: editor.changed(history[editor.pick(parents)].files, 1 + roll(4)), parents };
    return name;
  };
  let tips = ['base'];
  for (let round = editor.pick([0, 0, 0, 1, 1, 2]); round > 0; round--) {
    const parents = tips;
    tips = ['x', 'y', 'z'].slice(0, editor.pick([2, 2, 3])).map((name) => commit(name + round, parents));
  }
  commit('ours', tips);
  commit('theirs', tips);
  return history;
}

export const histories = fc.infiniteStream(fc.noBias(fc.nat())).map((numbers) => {
  return randomHistory((sides) => numbers.next().value % sides);
});
