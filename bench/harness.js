// Timing, isolation and tables for the benchmark's sections.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { deserialize, serialize } from 'node:v8';
import { recordTable } from './figures.js';

export const plaitPath = fileURLToPath(new URL('../dist/cli/plait.js', import.meta.url));

/** Without the settings that slow every Node process down, and so would flatter ratios to `node -e 0`. */
export const plainEnvironment = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith('NODE_')),
);

export const git = (directory, args, input) =>
  `${execFileSync('git', ['-C', directory, ...args], { input, stdio: 'pipe', maxBuffer: 2 ** 31 })}`;

/** Returns a function that gives whole numbers below its argument, the same ones for the same seed. */
export function seededRandom(seed) {
  let state = seed;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export function timed(work) {
  const start = performance.now();
  const value = work();
  return { value, seconds: (performance.now() - start) / 1000 };
}

/** A time counts only once its output has passed this. */
export function check(isRight, what) {
  if (!isRight) throw new Error(`Wrong output: ${what}`);
}

/**
 * Calls an export of a module in a new process, so that its peak memory is its own and its time can be capped.
 * Returns `{ value, peakMiB }`, or `{ capped: true }`, or `{ failed }` with the reason.
 */
export function isolated(moduleUrl, name, args, capSeconds = 600) {
  const child = spawnSync(process.execPath, ['--expose-gc', fileURLToPath(new URL('isolate.js', import.meta.url))], {
    input: serialize({ moduleUrl: String(moduleUrl), name, args }),
    stdio: ['pipe', 'inherit', 'pipe', 'pipe'],
    timeout: capSeconds * 1000,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 31,
  });
  if (child.error?.code === 'ETIMEDOUT') return { capped: true };
  if (child.status !== 0) return { failed: /^\w*Error.*|out of memory/m.exec(child.stderr)?.[0] ?? `${child.stderr}` };
  return deserialize(child.output[3]);
}

/**
 * Runs whole commands in turn, and returns the median seconds of each. A command is `{ argv, cwd, before, verify }`:
 * `before` runs untimed ahead of each run, and `verify` gets each run's `spawnSync` result.
 */
export function timeCommands(commands, runs) {
  const times = commands.map(() => []);
  for (let run = 0; run < runs; run++) {
    commands.forEach(({ argv: [program, ...args], cwd, before, verify }, index) => {
      before?.();
      const { value, seconds } = timed(() =>
        spawnSync(program, args, { cwd, env: plainEnvironment, maxBuffer: 2 ** 30 }),
      );
      verify?.(value);
      times[index].push(seconds);
    });
  }
  return times.map(median);
}

export async function inScratchDirectory(work) {
  const directory = mkdtempSync(join(tmpdir(), 'plait-bench-'));
  try {
    return await work(directory);
  } finally {
    rmSync(directory, { recursive: true, force: true });
  }
}

export const figure = (value) => Number(value.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });
export const duration = (seconds) => (seconds < 1 ? `${figure(seconds * 1000)} ms` : `${figure(seconds)} s`);

/** Prints a Markdown table. */
export function printTable(title, headers, rows) {
  recordTable(title, headers, rows);
  const lines = [headers, ...rows].map((row) => headers.map((_, column) => `${row[column] ?? ''}`));
  const widths = headers.map((_, column) => Math.max(3, ...lines.map((row) => row[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const drawn = lines.map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  console.log(`\n### ${title}\n\n${drawn.join('\n')}`);
}

/** On Linux, `maxRSS` starts at the parent's peak, and `VmHWM` does not. */
export function peakMiB() {
  const ownPeak = process.platform === 'linux' && /VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
  return (ownPeak ? Number(ownPeak[1]) : process.resourceUsage().maxRSS) / 1024;
}
