// A lock file is written by a package manager from a manifest. Mixing two of them by lines gives a file that neither wrote.
import { posix } from 'node:path';
import { SIDES } from '#internal';
import { plural } from '../../output.js';
import { memo } from '../memo.js';
import { type Source, stageLines, textVersions } from './source.js';
import type { TextDraft } from './text-draft.js';
import type { Answer, Question } from './whole-file-question.js';

export interface LockFile {
  /** The name of the file that it is made from. A workspace has more of them in the directories below. */
  readonly manifest: string;
  /** Brings it up to date with the manifest, keeping the versions that still fit. */
  readonly command: string;
}

interface Kind extends LockFile {
  readonly name: RegExp;
  /** Tells one version of the package manager from another, by the top of the file. */
  readonly header?: RegExp;
}

const HEADER_LINES = 10;
const NODE = { manifest: 'package.json' };
const PYTHON = { manifest: 'pyproject.toml' };
/** The first that fits is taken. Where a package manager can, it installs nothing and runs no package's scripts. */
const KINDS: readonly Kind[] = [
  {
    ...NODE,
    name: /^(?:package-lock|npm-shrinkwrap)\.json$/,
    command: 'npm install --package-lock-only --ignore-scripts',
  },
  { ...NODE, name: /^yarn\.lock$/, header: /^__metadata:/m, command: 'yarn install --mode=update-lockfile' },
  { ...NODE, name: /^yarn\.lock$/, command: 'yarn install --ignore-scripts' },
  { ...NODE, name: /^pnpm-lock\.yaml$/, command: 'pnpm install --lockfile-only --ignore-scripts' },
  { manifest: 'Cargo.toml', name: /^Cargo\.lock$/, command: 'cargo update --workspace' },
  { ...PYTHON, name: /^poetry\.lock$/, header: /by Poetry 1\./, command: 'poetry lock --no-update' },
  { ...PYTHON, name: /^poetry\.lock$/, command: 'poetry lock' },
  { ...PYTHON, name: /^uv\.lock$/, command: 'uv lock' },
  { manifest: 'go.mod', name: /^go\.sum$/, command: 'go mod tidy' },
  { manifest: 'Gemfile', name: /^Gemfile\.lock$/, command: 'bundle lock' },
  { manifest: 'gems.rb', name: /^gems\.locked$/, command: 'bundle lock' },
  {
    manifest: 'composer.json',
    name: /^composer\.lock$/,
    command: 'composer update --minimal-changes --no-install --no-scripts',
  },
];

/** Undefined unless the file is a lock file that both sides have. */
export const lockFileOf = memo((source: Source): LockFile | undefined => {
  const name = posix.basename(source.path.replaceAll('\\', '/'));
  const top = (): string => stageLines(source).ours?.slice(0, HEADER_LINES).join('') ?? '';
  const kind = KINDS.find((kind) => kind.name.test(name) && (kind.header?.test(top()) ?? true));
  return kind && textVersions(source) && kind;
});

export function isManifestOf(lock: Source, { path }: Source): boolean {
  const directory = posix.dirname(lock.path);
  return posix.basename(path) === lockFileOf(lock)?.manifest && (directory === '.' || path.startsWith(`${directory}/`));
}

/** One question in the place of a lock file's conflicts, unless someone has begun to settle them by lines. */
export function lockFileQuestion(source: Source, { choices }: TextDraft): Question | undefined {
  if (!lockFileOf(source) || choices.length === 0 || choices.some(Boolean)) return undefined;
  const answers = SIDES.map(
    (side): Answer => ({
      side,
      label: `Start from the file in ${source.names[side]}`,
      change: { action: 'take', side },
    }),
  );
  const explanation = `A program writes this file, so take one side and have it brought up to date. To settle its ${plural(choices.length, 'conflict')} by lines instead, press F, then m.`;
  return { title: 'Lock file', explanation, answers, endsWithText: true, hidesText: true };
}
