// How long a key press takes to redraw the resolver: the built command, in a real pseudo-terminal.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pty from '@lydell/node-pty';
import {
  check,
  duration,
  figure,
  inScratchDirectory,
  median,
  plainEnvironment,
  plaitPath,
  printTable,
} from './harness.js';

const LINES_PER_CONFLICT = 100;
const FILE_LINES = [500, 50_000];
const SIZES = [
  [80, 24],
  [200, 50],
];
/** Move, scroll, choose and undo. Each changes the screen, and the round ends one conflict further on. */
const ROUND = ['n', 'j', 'k', 'o', 'u', 'b', 'u'];
const [WARM_UP_ROUNDS, ROUNDS] = [3, 30];
const END_OF_FRAME = '\x1b[?2026l';

function writeVersions(directory, lineCount) {
  return ['base', 'ours', 'theirs'].map((version) => {
    const lines = Array.from({ length: lineCount }, (_, line) => {
      const isInConflict = Math.abs((line % LINES_PER_CONFLICT) - LINES_PER_CONFLICT / 2) <= 1;
      return `  const value${line} = compute(${isInConflict ? version : 'shared'}, items[${line % 17}]);\n`;
    });
    const path = join(directory, `${version}-${lineCount}.js`);
    writeFileSync(path, lines.join(''));
    return path;
  });
}

function openResolver(directory, lineCount, [cols, rows]) {
  const args = [plaitPath, 'resolve', '--files', ...writeVersions(directory, lineCount), `merged-${lineCount}.js`];
  const env = { ...plainEnvironment, TERM: 'xterm-256color' };
  const child = pty.spawn(process.execPath, args, { cwd: directory, env, cols, rows });
  let [output, waiting] = ['', undefined];
  child.onData((data) => {
    output += data;
    if (output.endsWith(END_OF_FRAME)) waiting.resolve(output);
  });
  child.onExit(() => waiting.reject(new Error(`The resolver exited: ${output}`)));
  async function redraw(key) {
    const start = performance.now();
    output = '';
    const frame = await new Promise((resolve, reject) => {
      waiting = { resolve, reject };
      if (key) child.write(key);
    });
    return { frame, seconds: (performance.now() - start) / 1000 };
  }
  return { redraw, close: () => child.kill(), conflicts: lineCount / LINES_PER_CONFLICT, times: [] };
}

/** The two files take turns, so that other work on the machine slows both alike. */
async function measure(directory, size) {
  const resolvers = [];
  try {
    for (const lineCount of FILE_LINES) {
      const resolver = openResolver(directory, lineCount, size);
      resolvers.push(resolver);
      check((await resolver.redraw()).frame.includes(`0/${resolver.conflicts} settled`), 'the first frame');
    }
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (const key of ROUND) {
        for (const { redraw, conflicts, times } of resolvers) {
          const { frame, seconds } = await redraw(key);
          if (key === 'o') check(frame.includes(`1/${conflicts} settled`), 'the frame after a choice');
          if (round >= 0) times.push(seconds);
        }
      }
    }
    return resolvers.map(({ times }) => times.toSorted((a, b) => a - b));
  } finally {
    for (const { close } of resolvers) close();
  }
}

export async function run() {
  const rows = [];
  for (const size of SIZES) {
    const [small, large] = await inScratchDirectory((directory) => measure(directory, size));
    const slow = large[Math.floor(large.length * 0.95)];
    rows.push([
      size.join('x'),
      ...[median(small), median(large), slow].map(duration),
      figure(median(large) / median(small)),
    ]);
  }
  const headers = ['Terminal', '500 lines', '50,000 lines, 500 conflicts', 'Its 95th percentile', 'Ratio'];
  printTable('From a key press to the end of its frame (median)', headers, rows);
}
