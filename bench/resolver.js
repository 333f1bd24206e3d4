// How long the resolver takes to open, and to redraw for a key: the built command, in a real pseudo-terminal.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import pty from '@lydell/node-pty';
import {
  duration,
  figure,
  inScratchDirectory,
  median,
  plainEnvironment,
  plaitPath,
  printTable,
  timeCommands,
} from './harness.js';

const LINES_PER_CONFLICT = 100;
const FILE_LINES = [500, 50_000];
const SIZES = [
  [80, 24],
  [120, 40],
  [200, 50],
];
/** Move, scroll, choose and undo. Each changes the screen, and the round ends one conflict further on. */
const ROUND = ['n', 'j', 'k', 'o', 'u', 'b', 'u'];
const [WARM_UP_ROUNDS, ROUNDS] = [3, 30];
const OPENINGS = 7;
const KEYWORD_COLOUR = '\x1b[38;5;67m';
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

/** The time for which a process's main thread has run, which other work on the machine changes far less. Linux only. */
function cpuSeconds(pid) {
  return process.platform === 'linux' ? Number.parseInt(readFileSync(`/proc/${pid}/schedstat`, 'utf8'), 10) / 1e9 : 0;
}

function openResolver(directory, lineCount, [cols, rows]) {
  const args = [plaitPath, 'resolve', '--files', ...writeVersions(directory, lineCount), `merged-${lineCount}.js`];
  const { NO_COLOR, ...env } = { ...plainEnvironment, TERM: 'xterm-256color' };
  const conflicts = lineCount / LINES_PER_CONFLICT;
  const started = performance.now();
  const child = pty.spawn(process.execPath, args, { cwd: directory, env, cols, rows });
  let [output, waiting] = ['', undefined];
  child.onData((data) => {
    output += data;
    if (output.endsWith(END_OF_FRAME) && output.includes(waiting.wanted)) waiting.resolve();
  });
  const exited = new Promise((resolve) => child.onExit(resolve));
  exited.then(() => waiting.reject(new Error(`The resolver exited: ${output}`)));
  /** The times from `start` to the end of the next frame that has `wanted`. */
  async function frameWith(wanted, start = { at: started, cpu: 0 }) {
    await new Promise((resolve, reject) => {
      waiting = { wanted, resolve, reject };
    });
    return { seconds: (performance.now() - start.at) / 1000, cpu: cpuSeconds(child.pid) - start.cpu };
  }
  function press(key) {
    const start = { cpu: cpuSeconds(child.pid), at: performance.now() };
    output = '';
    child.write(key);
    return frameWith(key === 'o' ? `1/${conflicts} settled` : '', start);
  }
  /** By Ctrl-C, since the command fills its code cache only when it ends by itself. */
  function close() {
    child.write('\x03');
    return exited;
  }
  return { opened: frameWith(`0/${conflicts} settled`), frameWith, press, close, pid: child.pid, times: [] };
}

/** The two files take turns, so that other work on the machine slows both alike. The parser goes on meanwhile. */
async function timeKeys(directory, size) {
  const resolvers = [];
  try {
    for (const lineCount of FILE_LINES) {
      const resolver = openResolver(directory, lineCount, size);
      resolvers.push(resolver);
      await resolver.opened;
      await resolver.frameWith(KEYWORD_COLOUR);
    }
    for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      for (const key of ROUND) {
        for (const { press, times } of resolvers) {
          const time = await press(key);
          if (round >= 0) times.push(time);
        }
      }
    }
    return resolvers.map(({ times }) => times);
  } finally {
    await Promise.all(resolvers.map(({ close }) => close()));
  }
}

/** The most that the process has held by the time that every version has its colours and it falls idle. Linux only. */
async function peakMemory(directory, lineCount) {
  const { opened, frameWith, close, pid } = openResolver(directory, lineCount, [120, 40]);
  await opened;
  await frameWith(KEYWORD_COLOUR);
  // The user and system time of all its threads.
  const ticks = () => readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11, 13).join();
  for (let before; before !== ticks(); await setTimeout(500)) before = ticks();
  const [, kibibytes] = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'));
  await close();
  return `${kibibytes >> 10} MiB`;
}

async function timeOpening(directory, lineCount) {
  const memory = process.platform === 'linux' ? await peakMemory(directory, lineCount) : '';
  const [frames, nodes] = [[], []];
  for (let run = 0; run < OPENINGS; run++) {
    nodes.push(...timeCommands([{ argv: [process.execPath, '-e', '0'] }], 1));
    const { opened, close } = openResolver(directory, lineCount, [120, 40]);
    frames.push(await opened.finally(close));
  }
  const [seconds, node] = [medianOf(frames, 'seconds'), median(nodes)];
  return [figure(lineCount), ...[seconds, medianOf(frames, 'cpu'), node, seconds - node].map(duration), memory];
}

const medianOf = (times, clock) => median(times.map((time) => time[clock]));

export async function run() {
  const openings = [];
  for (const lines of FILE_LINES) openings.push(await inScratchDirectory((directory) => timeOpening(directory, lines)));
  printTable(
    'To the first frame, at 120x40 (median)',
    ['Lines', 'Time', 'CPU time', 'node -e 0', 'Difference', 'Peak memory, with colours'],
    openings,
  );
  const rows = [];
  for (const size of SIZES) {
    const [small, large] = await inScratchDirectory((directory) => timeKeys(directory, size));
    const slow = large.map(({ seconds }) => seconds).sort((a, b) => a - b)[Math.floor(large.length * 0.95)];
    const [inSmall, inLarge] = [small, large].map((times) => medianOf(times, 'seconds'));
    rows.push([
      size.join('x'),
      ...[inSmall, inLarge, medianOf(large, 'cpu'), slow].map(duration),
      figure(inLarge / inSmall),
    ]);
  }
  const headers = [
    'Terminal',
    '500 lines',
    '50,000 lines, 500 conflicts',
    'Its CPU time',
    'Its 95th percentile',
    'Ratio',
  ];
  printTable('From a key press to the end of its frame, with colours (median)', headers, rows);
}
