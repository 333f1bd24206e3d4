// Paths of the file system. They are written with `/`; on Windows they may start with a drive or a share.

const ROOT = /^(?:[A-Za-z]:\/|\/\/[^/]+\/[^/]+\/|\/)/;

export function isAbsolute(path: string): boolean {
  return ROOT.test(path);
}

export function isWindowsPath(path: string): boolean {
  return /^(?:[A-Za-z]:[\\/]|\\\\|\/\/)/.test(path);
}

/** A Windows path with `/` for `\`. Elsewhere a backslash is an ordinary character. */
export function withSlashes(path: string): string {
  return isWindowsPath(path) ? path.replaceAll('\\', '/') : path;
}

/** Where `path` leads from `directory`, with no `.`, `..` or trailing slash. */
export function resolvePath(directory: string, path: string): string {
  const whole = withSlashes(isAbsolute(withSlashes(path)) ? path : joinPath(directory, path));
  const root = ROOT.exec(whole)?.[0] ?? '';
  const names: string[] = [];
  for (const name of whole.slice(root.length).split('/')) {
    if (name === '..') names.pop();
    else if (name !== '' && name !== '.') names.push(name);
  }
  return root + names.join('/');
}

export function joinPath(directory: string, path: string): string {
  return directory.endsWith('/') ? directory + path : `${directory}/${path}`;
}

/** The directory that holds `path`. A root is its own parent. */
export function parentDirectory(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf('/'), ROOT.exec(path)?.[0].length ?? 0));
}
