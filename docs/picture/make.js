// Runs the real resolver on the sample repository in a pseudo-terminal, and saves its screen as resolver.svg.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { inScratchDirectory, plaitPath } from '../../bench/harness.js';
import { startInTerminal } from '../../test/support/terminal.js';
import { toSvg } from './svg.js';

const TITLE = 'The resolver: both sides of a conflict beside their base, and below them the suggested result';
const { NO_COLOR, ...env } = process.env;

await inScratchDirectory(async (cwd) => {
  execFileSync(process.execPath, [plaitPath, 'demo', cwd], { stdio: 'ignore' });
  const terminal = startInTerminal(process.execPath, [plaitPath, 'resolve'], { cwd, env, columns: 153, rows: 27 });
  try {
    await terminal.waitFor('? help');
    // Settles and stages the last file, which leads back to the first.
    terminal.type('[\rw');
    await terminal.waitFor('Staged');
    // The names, colours and commits come in the background.
    await terminal.waitFor('result · in');
    await new Promise((resume) => setTimeout(resume, 2000));
    writeFileSync(new URL('resolver.svg', import.meta.url), toSvg(terminal.screen, TITLE));
  } finally {
    terminal.kill();
    await terminal.exited;
  }
});
