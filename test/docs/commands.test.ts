import { cpSync, mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { git, plaitPath, run, runPlait } from '../support/run.js';
import { pages } from './pages.js';
import { fits, outputsOf, stepsOf } from './transcript.js';

let root: string;

beforeAll(() => {
  root = realpathSync(mkdtempSync(join(tmpdir(), 'plait-docs-')));
  mkdirSync(join(root, 'bin'));
  symlinkSync(plaitPath, join(root, 'bin/plait'));
  expect(runPlait(root, ['demo', 'sample']).status).toBe(0);
});
afterAll(() => rmSync(root, { recursive: true, force: true }));

/** A reader's machine: `plait` on the path, a home of its own, and the sample repository as `plait demo` leaves it. */
function newReader() {
  const home = mkdtempSync(join(root, 'home-'));
  const sample = join(home, 'sample');
  cpSync(join(root, 'sample'), sample, { recursive: true });
  git(sample, 'status');
  writeFileSync(join(home, '.gitconfig'), '');
  const path = [join(root, 'bin'), process.env.PATH].join(delimiter);
  return {
    sample,
    env: { ...process.env, PATH: path, HOME: home, TMPDIR: home, GIT_CONFIG_GLOBAL: join(home, '.gitconfig') },
  };
}

const transcripts = pages
  .map(({ path, text }) => [path, stepsOf(text)] as const)
  .filter(([, steps]) => steps.length > 0);

it.concurrent.for(transcripts)('the commands of %s print what it shows', { timeout: 180_000 }, async ([, steps]) => {
  const { sample, env } = newReader();
  const outputs = await outputsOf(steps, sample, env);
  const visible = steps.flatMap(({ command, shown }, index) =>
    shown === undefined ? [] : [{ command, shown, printed: outputs[index] }],
  );
  expect(
    visible.map(({ command, shown, printed }) => `$ ${command}\n${fits(shown, printed) ? shown : printed}`).join('\n'),
  ).toBe(visible.map(({ command, shown }) => `$ ${command}\n${shown}`).join('\n'));
});

it('names a command that the reader has, when the demo is run from a dependency', () => {
  const command = join(root, 'node_modules/.bin/plait');
  mkdirSync(dirname(command), { recursive: true });
  symlinkSync(plaitPath, command);
  expect(run(process.execPath, root, [command, 'demo', 'by-npx']).stdout).toMatch(/^ {2}npx plait -C \S+ resolve$/m);
});

describe('a transcript', () => {
  it('is read as commands, each with its output', () => {
    expect(stepsOf('```console\n$ a \\\n> b\nout\n\n$ c\n```\n```sh\n$ d\n```\n')).toEqual([
      { command: 'a \\\nb', shown: 'out' },
      { command: 'c', shown: '' },
    ]);
  });

  it.each([
    ['commit 41a79b9.', 'commit 0000abc.', true],
    ['commit 41a79b9.', 'commit main.', false],
    ['in .../sample', 'in /tmp/x/sample', true],
    ['a\n...\nd', 'a\nb\nc\nd', true],
    ['a\n...\nd', 'a\nb\nc', false],
    ['a', 'a\nb', false],
    ['', 'b', false],
  ])('%j for the output %j fits: %s', (shown, printed, expected) => {
    expect(fits(shown, printed)).toBe(expected);
  });
});
