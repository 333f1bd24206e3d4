import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, duration, figure, inScratchDirectory, plaitPath, printTable, timeCommands } from './harness.js';

const text = (first, last) => `${first}\n${'a line that nobody changes\n'.repeat(40)}${last}\n`;

const step = (n) => `export function step${n}(items) {\n  const total = sum(items, ${n});\n  return total * 2;\n}\n\n`;
const steps = Array.from({ length: 400 }, (_, n) => step(n)).join('');
const importing = (...names) =>
  `${names.map((name) => `import { ${name} } from './${name}.js';\n`).join('')}\n${steps}`;

/** Both sides add an import to 2,000 lines of JavaScript, which takes a parser to settle and to check. */
async function timeAuto() {
  const [node, plait] = await inScratchDirectory((cwd) => {
    const files = { base: importing('sum'), ours: importing('sum', 'tax'), theirs: importing('sum', 'tip') };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    const mergeFile = {
      argv: [process.execPath, plaitPath, 'merge-file', '-p', '--auto', '--path', 'a.js', 'ours', 'base', 'theirs'],
      cwd,
      verify: ({ stdout }) => check(`${stdout}` === importing('sum', 'tax', 'tip'), 'merge-file --auto'),
    };
    return timeCommands([{ argv: [process.execPath, '-e', '0'] }, mergeFile], 21);
  });
  return ['plait merge-file --auto, 2,000 lines', duration(plait), duration(node), figure(plait / node)];
}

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
  printTable('Start-up', ['Whole process', 'Time', 'node -e 0', 'Ratio'], [row, await timeAuto()]);
}
