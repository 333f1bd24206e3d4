// Whether a use in one file means a definition in another. No build file is read, so modules are matched by path.
import { isAmong } from '../look-up.js';
import type { Export, Links, Reference } from './links.js';

type Steps = readonly string[];

const directoryOf = (path: string): Steps => path.split('/').slice(0, -1);

/** `./a.js` may be written for `a.ts`, and `a/index` is `a`. */
function withoutFileName(steps: Steps, { rules }: Links): Steps {
  const stem = steps.at(-1)?.replace(/(?:\.d)?\.(?:[cm]?[jt]sx?|py[iw]?|rs)$/, '');
  return stem === undefined || isAmong(stem, rules.index) ? steps.slice(0, -1) : [...steps.slice(0, -1), stem];
}

function modulePath(definer: Links): Steps {
  return definer.rules.unit === 'file' ? withoutFileName(definer.path.split('/'), definer) : directoryOf(definer.path);
}

function endsWith(steps: Steps, end: Steps): boolean {
  return end.length > 0 && end.length <= steps.length && end.every((step, at) => step === steps.at(at - end.length));
}

function resolveRelative(directory: Steps, from: Steps): Steps {
  const steps = [...directory];
  for (const step of from) {
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps;
}

/** True if `from`, as written in the user's file, names the definer's module. */
function namesModule(from: Steps, user: Links, definer: Links, mayPassOn = false): boolean {
  const { unit, roots, standard } = definer.rules;
  // A namespace is declared in the file itself.
  if (unit === 'project') return from.length === 0 || definer.words.has(from[from.length - 1]);
  const module = modulePath(definer);
  if (from[0] === '.' || from[0] === '..') {
    const named = withoutFileName(resolveRelative(directoryOf(user.path), from), definer).join('/');
    // A directory's index may pass on all that the files beside it define.
    return named === module.join('/') || (mayPassOn && named === module.slice(0, -1).join('/'));
  }
  if (isAmong(from[0], standard)) return false;
  const [written, actual] = [from, module].map((steps) =>
    steps.filter((step) => !isAmong(step, roots) && !/^[@~]$/.test(step)),
  );
  // Rust's `crate::a` and `super::a` mean a file of a directory around the user.
  if (written.length === 0) return from.length > 0 && module.every((step, at) => step === user.path.split('/')[at]);
  // A lone name, such as `assert`, is a library's unless a package, a top-level file or a neighbour has it.
  const isNeighbour = module.slice(0, -1).join('/') === directoryOf(user.path).join('/');
  const isPackage = module.length < definer.path.split('/').length;
  if (from.length === 1 && actual.length > 1 && !isNeighbour && !isPackage) return false;
  // Either may have more at its start: a directory of sources, or the address of a Go module.
  return endsWith(actual, written) || (unit === 'directory' && endsWith(written, actual));
}

function seesWithoutImport(user: Links, definer: Links): boolean {
  const { unit } = definer.rules;
  if (unit === 'project' || user.wildcards.some((from) => namesModule(from, user, definer))) return true;
  // Java keeps one package in two directories, `src/main/java/a` and `src/test/java/a`.
  const [ours, theirs] = [user, definer].map(({ path }) =>
    directoryOf(path)
      .join('/')
      .replace(/\bsrc\/test\//, 'src/main/'),
  );
  return unit === 'directory' && ours === theirs;
}

/** True if `from` names the definer's module, or a package around it, which often passes its classes on. */
function offersClass(from: Steps, user: Links, definer: Links): boolean {
  if (namesModule(from, user, definer)) return true;
  // A nested class is imported from the class around it.
  const isNested = from.length > 1 && definer.ownNames.has(from[from.length - 1]);
  if (isNested && namesModule(from.slice(0, -1), user, definer)) return true;
  const { unit, index = '' } = definer.rules;
  const directory = directoryOf(definer.path);
  const indexAt = (depth: number): string => [...directory.slice(0, depth), index.split(' ')[0]].join('/');
  return (
    unit === 'file' &&
    [...directory, ''].some((_, depth) => namesModule(from, user, { ...definer, path: indexAt(depth) }))
  );
}

/** The modules that a file takes a class from, be it whole or for one of its members. */
function originsOf(owner: string, { references, wildcards, modules }: Links): Steps[] {
  const paths = references.flatMap(({ name, from }) => (from ? [[...from, name], from] : []));
  const origins = [...paths, ...wildcards].filter((steps) => steps.at(-1) === owner).map((steps) => steps.slice(0, -1));
  return [...origins, modules.get(owner) ?? []].filter(({ length }) => length > 0);
}

/** True if the user's file names the definer's class, and not another class of that name. */
function namesClass(owner: string, user: Links, definer: Links): boolean {
  if (!user.words.has(owner)) return false;
  const origins = originsOf(owner, user);
  if (user.path === definer.path || origins.some((from) => offersClass(from, user, definer))) return true;
  const isBare = user.references.some(({ name, via }) => name === owner && via === 'bare');
  if (origins.length > 0 && !isBare) return false;
  // A comment may be all that names the class, and a script's classes are seen everywhere.
  return definer.rules.unit === 'file' ? !user.ownNames.has(owner) : seesWithoutImport(user, definer);
}

export function reaches({ name, via, from }: Reference, user: Links, exported: Export, definer: Links): boolean {
  if (name !== exported.name || user.rules.family !== definer.rules.family) return false;
  if (exported.owner === undefined) {
    return via === 'bare'
      ? seesWithoutImport(user, definer)
      : from !== undefined && namesModule(from, user, definer, !exported.isImported);
  }
  // Without types, an object is taken to be of a class only if the file names that class.
  if (!namesClass(exported.owner, user, definer)) return false;
  if (via === 'bare') return definer.rules.bareMembers === true;
  return from === undefined
    ? via === 'member'
    : from.at(-1) === exported.owner || (via === 'member' && namesModule(from.slice(0, -1), user, definer));
}
