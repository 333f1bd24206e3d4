import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

/** A command of a page. One from a `<!-- prepare … -->` comment shows no output, and only has to succeed. */
export interface Step {
  command: string;
  shown?: string;
}

const SEPARATOR = '\u001e';
const tidy = (output: string) => output.replace(/[ \t]+$/gm, '').replace(/\n+$/, '');

/** The commands of a page's `console` blocks and `prepare` comments, in order. */
export function stepsOf(page: string): Step[] {
  return [...page.matchAll(/^```console\n(.*?)^```$|^<!-- prepare\n(.*?)^-->$/gms)].flatMap(([, block, hidden]) => {
    if (hidden !== undefined) return [{ command: `set -e\n${hidden}set +e` }];
    if (!block.startsWith('$ ')) throw new Error(`A console block must start with a command:\n${block}`);
    return [...block.matchAll(/^\$ (.*(?:\n> .*)*)\n((?:(?!\$ ).*\n)*)/gm)].map(([, command, shown]) => ({
      command: command.replaceAll('\n> ', '\n'),
      shown: tidy(shown),
    }));
  });
}

/** In `shown`, a line `...` stands for any lines, `...` within a line for any text, and an id for any id as long. */
export function fits(shown: string, printed: string) {
  const patternOf = (line: string) =>
    line
      .split('...')
      .map((part) => part.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'))
      .join('.*')
      .replace(/\b[0-9a-f]{7,64}\b/g, (id) => `[0-9a-f]{${id.length}}`);
  const lines = shown.split('\n').map((line) => (line === '...' ? '(?:.*\\n)*' : `${patternOf(line)}\\n`));
  return new RegExp(`^${lines.join('')}$`).test(`${printed}\n`);
}

/** Runs the steps in one shell, so that `cd` and `$?` carry over, and gives what each printed on either stream. */
export async function outputsOf(steps: Step[], cwd: string, env: NodeJS.ProcessEnv) {
  const script = [
    'exec 2>&1 </dev/null',
    `separate() { printf '${SEPARATOR}'; return $1; }`,
    ...steps.map(({ command }) => `${command}\nseparate $?`),
    'true',
  ].join('\n');
  const { stdout } = await promisify(execFile)('sh', ['-c', script], { cwd, env }).catch((error) => {
    throw new Error(`The page's commands stopped early, after printing:\n${error.stdout}`);
  });
  return stdout.split(SEPARATOR).map(tidy);
}
