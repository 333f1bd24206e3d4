import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, duration, figure, inScratchDirectory, plaitPath, printTable, timeCommands } from './harness.js';

const text = (first, last) => `${first}\n${'a line that nobody changes\n'.repeat(40)}${last}\n`;

export async function run() {
  const [node, plait] = await inScratchDirectory((cwd) => {
    const files = { base: text('a', 'z'), ours: text('A', 'z'), theirs: text('a', 'Z') };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const mergeFile = {
      argv: [process.execPath, plaitPath, 'merge-file', '-p', 'ours', 'base', 'theirs'],
      cwd,
      verify: ({ stdout }) => check(`${stdout}` === text('A', 'Z'), 'merge-file'),
    };
    return timeCommands([{ argv: [process.execPath, '-e', '0'] }, mergeFile], 61);
  });
  const row = ['plait merge-file, 42 lines', duration(plait), duration(node), figure(plait / node)];
  printTable('Start-up', ['Whole process', 'Time', 'node -e 0', 'Ratio'], [row]);
}
