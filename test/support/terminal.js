import pty from '@lydell/node-pty';
import xterm from '@xterm/headless';

const PATIENCE_MILLISECONDS = 30_000;

/** Runs a program in a pseudo-terminal, and keeps the screen that a user would see. */
export function startInTerminal(program, args, { cwd, env = process.env, columns = 80, rows = 24 }) {
  const screen = new xterm.Terminal({ cols: columns, rows, allowProposedApi: true });
  const child = pty.spawn(program, args, { cwd, env, cols: columns, rows, name: 'xterm-256color' });
  const watchers = new Set();
  let output = '';
  child.onData((data) => {
    output += data;
    screen.write(data, () => {
      for (const watcher of watchers) watcher();
    });
  });
  const exited = new Promise((resolve) => child.onExit(({ exitCode }) => screen.write('', () => resolve(exitCode))));

  function lines() {
    const { active } = screen.buffer;
    return Array.from({ length: screen.rows }, (_, row) => active.getLine(active.baseY + row).translateToString(true));
  }
  const text = () => lines().join('\n');

  /** Resolves once the screen has the string, or matches the pattern. */
  function waitFor(wanted) {
    return new Promise((resolve, reject) => {
      const timer = setTimeout(
        () => reject(new Error(`No ${wanted} on the screen:\n${text()}`)),
        PATIENCE_MILLISECONDS,
      );
      function watcher() {
        if (!(typeof wanted === 'string' ? text().includes(wanted) : wanted.test(text()))) return;
        clearTimeout(timer);
        watchers.delete(watcher);
        resolve();
      }
      watchers.add(watcher);
      watcher();
    });
  }

  return {
    screen,
    exited,
    lines,
    text,
    waitFor,
    output: () => output,
    type: (keys) => child.write(keys),
    kill: (signal) => child.kill(signal),
    resize(columns, rows) {
      screen.resize(columns, rows);
      child.resize(columns, rows);
    },
  };
}
