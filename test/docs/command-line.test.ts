import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { projectRoot, runPlait } from '../support/run.js';

const [introduction, ...parts] = readFileSync(join(projectRoot, 'docs/command-line.md'), 'utf8').split(/^## /m);
const sections = new Map(
  parts.map((text) => [text.slice(0, text.indexOf('\n')).toLowerCase().replaceAll(' ', '-'), text]),
);

const helpOf = (...command: string[]) => runPlait(projectRoot, [...command, '--help']).stdout;
const flagsIn = (text: string) => text.match(/(?<![\w-])--?[A-Za-z][\w-]*/g) ?? [];
const flagsOfHelp = (help: string) => flagsIn((help.match(/^ {2}-\S+(?: --\S+)?/gm) ?? []).join(' '));

/** The flags that begin a row of a table, or a paragraph. */
const flagsOfSection = (text: string) => flagsIn((text.match(/^\| `-[^|]*|(?<=\n\n)`-[^`]*`/gm) ?? []).join(' '));

/** With those of the sections that it says it "also takes". */
function flagsOfCommand(section: string) {
  const paragraph = /^It also takes .*?\n\n/ms.exec(section)?.[0] ?? '';
  const shared = [...paragraph.matchAll(/\(#([\w-]+)\)/g)].map(([, anchor]) => sections.get(anchor) ?? '');
  return [section, ...shared].flatMap(flagsOfSection);
}

const mainHelp = helpOf();
const commands = [
  ...mainHelp
    .split('Commands:')[1]
    .split('\n\n')[0]
    .matchAll(/^ {2}(?!help )([a-z-]+)/gm),
].map(([, name]) => name);

it('has a section for each command, and the flags of plait itself', () => {
  const documented = [...sections.keys()].filter((anchor) => anchor.startsWith('plait-'));
  expect(documented.sort()).toEqual(commands.map((name) => `plait-${name}`).sort());
  expect(flagsOfSection(introduction).sort()).toEqual(flagsOfHelp(mainHelp).sort());
});

it.each(commands)('gives %s an example, its exit statuses, and exactly the flags of its help', (name) => {
  const section = sections.get(`plait-${name}`) ?? '';
  const help = helpOf(name);
  expect(section).toContain(`\n$ plait ${name} `);
  expect(section).toContain('exits with');
  expect([...flagsOfCommand(section), '-h', '--help'].sort()).toEqual(flagsOfHelp(help).sort());
  expect(help).toMatch(new RegExp(`Examples?:\\n.*plait ${name}`));
});
