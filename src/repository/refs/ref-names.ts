/** What git-check-ref-format(1) forbids. It also keeps a name from leading out of git's directory. */
const FORBIDDEN = /[\0- \x7f~^:?*[\\]|\.\.|@\{|(?:^|\/)(?:[./]|$)|\.lock(?:\/|$)|\.$/;
const ROOT_REF = /^(?:(?:[A-Z_-]+_)?HEAD|AUTO_MERGE|BISECT_EXPECTED_REV|NOTES_MERGE_(?:PARTIAL|REF)|MERGE_AUTOSTASH)$/;

/** A name under `refs/`, or one in capitals such as `HEAD`. */
export function isFullRefName(name: string): boolean {
  return name.startsWith('refs/') ? !FORBIDDEN.test(name) : /^[A-Z][A-Z_-]*$/.test(name);
}

/** Files of git's own that start with an id, or are too large to be worth a look. */
const NOT_A_REF =
  /^(?:index|shallow|packed-refs)$|^(?:logs|objects|info|worktrees|rebase-merge|rebase-apply|sequencer)\//;

/** As `isFullRefName`, or a name such as `side` at the top of git's directory, where isomorphic-git puts new refs. */
export function isRefPath(name: string): boolean {
  return !FORBIDDEN.test(name) && !NOT_A_REF.test(name);
}

/** The refs that a short name may mean, in the order that gitrevisions(7) gives. */
export function candidateRefs(name: string): string[] {
  const inDirectories = ['', 'refs/', 'refs/tags/', 'refs/heads/', 'refs/remotes/'].map(
    (directory) => directory + name,
  );
  return [...inDirectories, `refs/remotes/${name}/HEAD`].filter(isRefPath);
}

/** `main` for `refs/heads/main`; undefined for a ref that is no branch. */
export function branchName(ref: string): string | undefined {
  return /^refs\/heads\/(.*)/s.exec(ref)?.[1];
}

/** `origin/main` for `refs/remotes/origin/main`. */
export function shortRefName(ref: string): string {
  return ref.replace(/^refs\/(?:heads|tags|remotes)\//, '');
}

/** Each work tree has its own HEAD and other refs in capitals, and its own refs in three directories. */
export function isSharedByWorkTrees(name: string): boolean {
  return !/^[A-Z_-]+$|^refs\/(?:bisect|worktree|rewritten)\//.test(name);
}

/** These two hold several ids and more, so they are files in git's directory however refs are stored. */
export function isPseudoRef(name: string): boolean {
  return name === 'FETCH_HEAD' || name === 'MERGE_HEAD';
}

/** A ref outside `refs/`, as gitglossary(7) lists them. Under reftable it is no file, unlike MERGE_MSG. */
export function isRootRef(name: string): boolean {
  return ROOT_REF.test(name) && !isPseudoRef(name);
}
