// One day's work, done with git in one clone and with Plait in another, in the formats that differ most from the usual.
import { expect, test } from 'vitest';
import { git, gitIsAtLeast, plaitPath, run, runGit, scratchDirectory } from '../../support/run.js';
import { expectSound, type Scenario, text } from '../../support/twins.js';
import { origin } from '../partial-clone/clones.js';

const HISTORY: Scenario = {
  objectFormat: 'sha256',
  commits: [
    { branch: 'main', edits: { 'in/a': text(), 'in/notes': 'notes\n', 'out/x/b': text({}, 'b'), 'far/c': 'c\n' } },
    { branch: 'topic', parents: ['main'], edits: { 'in/a': text({ 9: 'topic' }), 'far/c': null, 'new/c': 'c\n' } },
    { branch: 'topic', edits: { 'out/x/b': text({ 9: 'topic' }, 'b') }, message: 'Change b\n' },
    { branch: 'clash', parents: ['main'], edits: { 'in/a': text({ 1: 'clash' }), 'far/d/e': 'e\n' } },
    { branch: 'main', edits: { 'in/a': text({ 1: 'main' }), 'out/x/b': text({ 1: 'main' }, 'b') } },
  ],
};

const STEPS = [
  'tool merge-tree main origin/topic',
  'tool merge origin/clash',
  'tool merge --abort',
  'echo edit >in/notes; tool merge --autostash origin/topic',
  'git reset -q --hard ORIG_HEAD; tool merge origin/clash',
  'take_theirs in/a; tool merge --continue',
  'git reset -q --hard HEAD~; tool cherry-pick origin/topic~ origin/topic',
  'tool revert --no-edit HEAD~',
  'git checkout -q --no-track -b work origin/clash; tool rebase main',
  'tool rebase --abort',
  'tool rebase main',
  'take_theirs in/a; tool rebase --continue',
];
const SHOW = 'git rev-parse HEAD; git --no-optional-locks status -sb; git ls-files -sv; find * -type f | sort';

function transcript(dir: string, functions: string) {
  const script = STEPS.map((step) => `echo '${step}'; { ${step}; } >/dev/null; echo $?; ${SHOW}`).join('\n');
  return run('sh', dir, ['-c', `${functions}\n${script}`], { env: { GIT_EDITOR: 'true', PLAIT: plaitPath } }).stdout;
}

const WITH_GIT = 'tool() { git "$@"; }; take_theirs() { git checkout -q --theirs $1; git add $1; }';
const WITH_PLAIT = 'tool() { node "$PLAIT" "$@"; }; take_theirs() { tool resolve --theirs --whole $1; }';

function expectSameDay(prepare: (dir: string, url: string) => void) {
  const url = origin(HISTORY);
  const [reference, dir] = [scratchDirectory(), scratchDirectory()];
  for (const twin of [reference, dir]) prepare(twin, url);
  const expected = transcript(reference, WITH_GIT);
  expect(expected.match(/^\d+$/gm)?.join('')).toBe('010010001010');
  expect(transcript(dir, WITH_PLAIT)).toBe(expected);
  expectSound(dir);
  return dir;
}

test.skipIf(!gitIsAtLeast(2, 47))('every command works with SHA-256 and reftable, the defaults of Git 3.0', () => {
  const dir = expectSameDay((twin, url) => git(twin, 'clone', '-q', '--ref-format=reftable', url, '.'));
  expect(runGit(dir, ['refs', 'verify', '--strict'])).toMatchObject({ status: 0, stderr: '' });
});

test('every command works in a treeless clone with a sparse index', () => {
  expectSameDay((twin, url) => {
    git(twin, 'clone', '-q', '--filter=tree:0', '--sparse', '--config=advice.sparseIndexExpanded=false', url, '.');
    git(twin, 'sparse-checkout', 'set', '--sparse-index', 'in');
  });
});
