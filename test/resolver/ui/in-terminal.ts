import { onTestFinished } from 'vitest';
import { plaitPath } from '../../support/run.js';
import { startInTerminal } from '../../support/terminal.js';

/** The built command in a pseudo-terminal. `press` types keys, and waits until the screen has `wanted`. */
export function plaitInTerminal(
  cwd: string,
  args = ['resolve'],
  { env = {}, columns = 80, rows = 24, program = plaitPath } = {},
) {
  const options = { cwd, columns, rows, env: { ...process.env, CI: 'true', ...env } };
  const terminal = startInTerminal(process.execPath, [program, ...args], options);
  onTestFinished(() => terminal.kill('SIGKILL'));
  return {
    ...terminal,
    press(keys: string, wanted: string | RegExp) {
      terminal.type(keys);
      return terminal.waitFor(wanted);
    },
    /** The first cell of `text`, in the last row that has it. */
    cellOf(text: string) {
      const row = terminal.lines().findLastIndex((line) => line.includes(text));
      return terminal.screen.buffer.active.getLine(row).getCell(terminal.lines()[row].indexOf(text));
    },
  };
}
