import { executable, fork, type History, lines, link, type Snapshot, submodule } from './histories.js';

/** `kinds` lists the conflicts when `theirs` is merged into `ours`. */
export type Case = { history: History; kinds?: Record<string, string>; settings?: Record<string, string> };

const [one, two, three] = [lines('one'), lines('two'), lines('three')];
const early = lines('one', { 1: 'early' });
const late = lines('one', { 8: 'late' });
const rival = lines('one', { 1: 'rival' });

const merging = (base: Snapshot, ours: Snapshot, theirs: Snapshot, kinds?: Case['kinds']): Case => ({
  history: fork(base, ours, theirs),
  kinds,
});

/** Both sides merged both `left` and `right`. */
function crissCross(base: Snapshot, left: Snapshot, right: Snapshot, ours: Snapshot, theirs: Snapshot): History {
  return {
    base: { files: base },
    left: { files: left, parents: ['base'] },
    right: { files: right, parents: ['base'] },
    ours: { files: ours, parents: ['left', 'right'] },
    theirs: { files: theirs, parents: ['right', 'left'] },
  };
}

const oldDirectory = { 'old/a': one, 'old/b': two };
const newDirectory = { 'new/a': one, 'new/b': two };
const addedToRenamed = fork(oldDirectory, newDirectory, { ...oldDirectory, 'old/c': three });
const diff3 = { 'merge.conflictStyle': 'diff3' };

export const CASES: Record<string, Case> = {
  'edits far apart': merging({ f: one }, { f: early }, { f: late }),
  'edits to one line': merging({ f: one }, { f: early }, { f: rival }, { f: 'content' }),
  'adds and deletes in directories': merging(oldDirectory, { 'old/a': one, 'x/y/z': three }, { 'old/b': two, top: '' }),
  'everything deleted': merging({ a: one, b: two }, { a: one }, { b: two }),
  'the same file added twice': merging({}, { f: one }, { f: one }),
  'different files added': merging({}, { f: one }, { f: early }, { f: 'add/add' }),
  'one file added with two modes': merging({}, { f: one }, { f: executable(one) }, { f: 'mode' }),
  'an edit and a deletion': merging({ f: one }, { f: early }, {}, { f: 'modify/delete' }),
  'an edit and a mode change': merging({ f: one }, { f: early }, { f: executable(one) }),
  'a mode change and a deletion': merging({ f: one }, { f: executable(one) }, {}, { f: 'modify/delete' }),
  'binary edits': merging({ f: '\0a' }, { f: '\0b' }, { f: '\0c' }, { f: 'binary' }),
  'content that looks like markers': merging({ f: 'a\n' }, { f: 'b\n=======\n' }, { f: 'c\n' }, { f: 'content' }),
  'one link retargeted': merging({ l: link('a') }, { l: link('b') }, { l: link('a'), f: one }),
  'a link retargeted twice': merging({ l: link('a') }, { l: link('b') }, { l: link('c') }, { l: 'symlink' }),
  'one submodule moved on': merging({ s: submodule('1') }, { s: submodule('2') }, { s: submodule('1'), f: one }),
  'a submodule moved twice': merging(
    { s: submodule('1') },
    { s: submodule('2') },
    { s: submodule('3') },
    { s: 'submodule' },
  ),
  'an edited file became a link': merging(
    { f: one },
    { f: early },
    { f: link('a') },
    { f: 'distinct-types', 'f~ours': 'distinct-types' },
  ),
  'a link and a submodule added': merging(
    {},
    { f: link('a') },
    { f: submodule('1') },
    { 'f~ours': 'distinct-types', 'f~theirs': 'distinct-types' },
  ),
  'a link became two files': merging({ f: link('a') }, { f: one }, { f: two }, { f: 'content' }),
  'a file and a directory added': merging({}, { d: one }, { 'd/f': two }, { 'd~ours': 'directory/file' }),
  'an edited file became a directory': merging(
    { d: one },
    { d: early },
    { 'd/f': two },
    { 'd~ours': 'directory/file' },
  ),
  'an edited directory became a file': merging(
    { 'd/f': one },
    { d: two },
    { 'd/f': early },
    { 'd/f': 'modify/delete', 'd~ours': 'directory/file' },
  ),
  'an untouched directory became a file': merging({ 'd/f': one }, { d: two }, { 'd/f': one, g: three }),
  'the name to step aside to is taken': merging(
    { 'd~ours': three },
    { d: one, 'd~ours': three },
    { 'd/f': two, 'd~ours': three },
    { 'd~ours_0': 'directory/file' },
  ),
  'names that are not UTF-8': merging(
    { 'caf\udce9/\udcff': one },
    { 'caf\udce9/\udcff': early, 'caf\u{1f600}': two },
    { 'caf\udce9/\udcff': rival, 'caf\uffee': three, 'a\\b': '' },
    { 'caf\udce9/\udcff': 'content' },
  ),

  'a label that is not UTF-8': merging({ f: one }, { 'g\udcff': early }, { f: rival }, { 'g\udcff': 'content' }),
  'a rename and an edit': merging({ f: one }, { g: one }, { f: late }),
  'an edited rename and an edit': merging({ f: one }, { 'd/g': early }, { f: late }),
  'a rename and an edit of the same line': merging({ f: one }, { g: early }, { f: rival }, { g: 'content' }),
  'a renamed link that was retargeted': merging({ l: link('a') }, { m: link('a') }, { l: link('b') }),
  'a rename that also converts line endings': merging(
    { f: one },
    { g: one.replaceAll('\n', '\r\n') },
    { f: executable(one) },
  ),
  'a rename that keeps exactly half': merging(
    { f: 'aaa\nbbb\n' },
    { g: 'aaa\nccc\n' },
    { f: executable('aaa\nbbb\n') },
  ),
  'a file too changed to be a rename': merging(
    { f: 'aaa\nbbb\n' },
    { g: 'aaa\ncccc\n' },
    { f: executable('aaa\nbbb\n') },
    { f: 'modify/delete' },
  ),
  'an empty file moved and filled': merging({ 'd/f': '' }, { 'e/f': '' }, { 'd/f': one }, { 'd/f': 'modify/delete' }),
  'a close basename match and a closer file of another name': merging(
    { 'a/f': one },
    { 'b/f': early, g: `${one}x\n` },
    { 'a/f': late },
  ),
  'identical files moved': merging(
    { 'a/f': one, 'a/g': one },
    { 'b/e': one, 'b/g': one, c: two },
    { 'a/f': early, 'a/g': late },
  ),
  'the same rename twice': merging({ f: one }, { g: early }, { g: late }),
  'a rename and a deletion': merging({ f: one }, { g: one }, {}, { g: 'rename/delete' }),
  'an edited rename and a deletion': merging({ f: one }, { g: early }, {}, { g: 'rename/delete' }),
  'a rename onto an added file': merging({ f: one }, { g: early }, { f: rival, g: two }, { g: 'rename/add' }),
  'a rename onto a directory': merging(
    { f: one },
    { d: early },
    { f: late, 'd/g': two },
    { 'd~ours': 'directory/file' },
  ),
  'a rename of a file that became a link': merging({ f: one }, { g: one }, { f: link('a') }, { g: 'modify/delete' }),
  'two files renamed onto one name': merging(
    { a: one, b: two },
    { c: one, b: `${two}x\n` },
    { a: late, c: two },
    { c: 'rename/rename' },
  ),
  'a file renamed two ways': merging(
    { f: one },
    { g: early },
    { h: rival },
    { f: 'rename/rename', g: 'rename/rename', h: 'rename/rename' },
  ),
  'a binary renamed two ways': merging(
    { f: `\0${one}` },
    { g: `\0${early}` },
    { h: `\0${late}` },
    { f: 'rename/rename', g: 'rename/rename', h: 'rename/rename' },
  ),
  'too many files to compare': {
    ...merging(
      { a: one, b: two },
      { c: early, d: `${two}x\n` },
      { a: late, b: `x\n${two}` },
      { a: 'modify/delete', b: 'modify/delete' },
    ),
    settings: { 'merge.renameLimit': '1' },
  },

  'a directory renamed and edited': merging(oldDirectory, newDirectory, { 'old/a': early, 'old/b': executable(two) }),
  'a directory moved between levels and edited': merging(
    { 'p/q/a': one, 'p/q/r/b': two, t: three },
    { 'x/y/z/a': one, 'x/y/z/r/b': two, t: '' },
    { 'p/q/a': early, 'p/q/r/b': two, t: three },
  ),
  'a directory renamed onto a new one': merging(oldDirectory, newDirectory, {
    ...oldDirectory,
    'old/a': early,
    'new/c': three,
  }),
  'a directory moved into a renamed one': merging(
    { ...oldDirectory, 'p/f': three },
    { 'p/new/a': one, 'p/new/b': two, 'p/f': three },
    { ...oldDirectory, 'old/a': early, 'q/f': three },
  ),
  'a file added to a renamed directory': { history: addedToRenamed, kinds: { 'new/c': 'file-location' } },
  'a file that follows its directory': { history: addedToRenamed, settings: { 'merge.directoryRenames': 'true' } },
  'a file that stays behind': { history: addedToRenamed, settings: { 'merge.directoryRenames': 'false' } },
  'a file renamed into a renamed directory': merging(
    { ...oldDirectory, f: three },
    { ...newDirectory, f: three },
    { ...oldDirectory, 'old/f': three },
    { 'new/f': 'file-location' },
  ),
  'a file added to a directory moved to the top': merging(
    oldDirectory,
    { a: one, b: two },
    { ...oldDirectory, 'old/c': three },
    { c: 'file-location' },
  ),
  'a directory split evenly': merging(
    oldDirectory,
    { 'x/a': one, 'y/b': two },
    { ...oldDirectory, 'old/c': three },
    { old: 'directory-rename' },
  ),
  'a subdirectory that gained no file is not split by the files further down': merging(
    { 'a/i': one, 'a/s/f': two, 'a/s/u/g': three },
    { i: one, 'y/f': two, 's/u/g': three },
    { 'a/i': one, 'a/s/f': two, 'a/s/u/g': three, 'a/q': lines('four') },
    { q: 'file-location' },
  ),
  'a directory goes where most of its files went': merging(
    { ...oldDirectory, 'old/c': three },
    { 'new/x': early, 'new/y': `${two}x\n`, 'other/c': three },
    { ...oldDirectory, 'old/c': three, 'old/d': lines('four') },
    { 'new/d': 'file-location' },
  ),
  'a file in the way of a directory rename': merging(
    oldDirectory,
    newDirectory,
    { ...oldDirectory, 'old/c': three, 'new/c': '' },
    { 'new/c': 'directory-rename' },
  ),
  'two directories renamed to one': merging(
    { 'x/a': one, 'y/b': two },
    newDirectory,
    { 'x/a': one, 'y/b': two, 'x/c': three, 'y/c': '' },
    { 'new/c': 'directory-rename' },
  ),
  'a directory renamed to one that was renamed': merging(
    { 'x/a': one, 'y/b': two },
    { 'y/a': one, 'y/b': two },
    { 'x/a': one, 'x/c': three, 'z/b': two },
    { 'z/a': 'file-location' },
  ),

  'two merge bases': {
    history: crissCross(
      { f: one },
      { f: early },
      { f: late },
      { f: lines('one', { 1: 'again', 8: 'late' }) },
      { f: lines('one', { 1: 'early', 8: 'again' }) },
    ),
  },
  'merge bases that conflict': {
    history: crissCross({ f: one }, { f: early }, { f: rival }, { f: early }, { f: rival }),
    kinds: { f: 'content' },
    settings: diff3,
  },
  'merge bases with binaries and links that conflict': {
    history: crissCross(
      { f: '\0a', l: link('a') },
      { f: '\0b', l: link('b') },
      { f: '\0c', l: link('c') },
      { f: '\0b', l: link('b') },
      { f: '\0c', l: link('c') },
    ),
    kinds: { f: 'binary', l: 'symlink' },
  },
  'merge bases that edit and delete': {
    history: crissCross({ f: one }, { f: early }, {}, { f: early }, {}),
    kinds: { f: 'modify/delete' },
  },
  'unrelated histories': {
    history: { ours: { files: { f: one, a: two } }, theirs: { files: { f: early, b: two } } },
    kinds: { f: 'add/add' },
    settings: diff3,
  },
  'the diff3 style across a rename': {
    ...merging({ f: one }, { g: early }, { f: rival }, { g: 'content' }),
    settings: diff3,
  },
  'the zdiff3 style': {
    ...merging({ f: 'a\n' }, { f: 'x\nb\n' }, { f: 'x\nc\n' }, { f: 'content' }),
    settings: { 'merge.conflictStyle': 'zdiff3' },
  },
};
