import type { Origin } from './incoming.js';

/** In the order in which a title lists them. A fetched ref that is none of the others is called a commit. */
const KINDS = [
  ['branch', 'branches'],
  ['remote-tracking branch', 'remote-tracking branches'],
  ['tag', 'tags'],
  ['commit', 'commits'],
] as const;

function kindAndName(ref: string): [string, string] {
  const kind = KINDS.find(([singular]) => ref.startsWith(`${singular} `))?.[0];
  return kind ? [kind, ref.slice(kind.length + 1)] : ['commit', ref];
}

function describeSource(source: string, origins: readonly Origin[]): string {
  const refs = origins.flatMap(({ ref }) => (ref === undefined ? [] : [kindAndName(ref)]));
  if (refs.length === 0) return source;
  const lists = KINDS.flatMap(([singular, plural]) => {
    const names = refs.filter(([kind]) => kind === singular).map(([, name]) => name);
    if (names.length < 2) return names.map((name) => `${singular} ${name}`);
    return `${plural} ${names.slice(0, -1).join(', ')} and ${names.at(-1)}`;
  });
  const head = refs.length < origins.length ? ['HEAD'] : [];
  return [...head, ...lists].join(', ') + (source === '.' ? '' : ` of ${source}`);
}

/** Completes "Merge …", as in `branches 'a' and 'b', tag 'v1' of URL; commit 'abc123'`. */
export function describeOrigins(origins: readonly Origin[]): string {
  const sources = new Set(origins.map(({ source }) => source));
  return Array.from(sources, (source) =>
    describeSource(
      source,
      origins.filter((origin) => origin.source === source),
    ),
  ).join('; ');
}

/** What heads the paragraph about one of the merged commits: `topic`, `'topic' of URL` or `tag 'v1'`. */
export function paragraphHeading({ ref, source }: Origin): string {
  const name = ref?.replace(/^(?:remote-tracking )?branch /, '');
  if (name === undefined || kindAndName(ref ?? '')[0] === 'commit') return source;
  return source === '.' ? name.replace(/^'(.*)'$/, '$1') : `${name} of ${source}`;
}
