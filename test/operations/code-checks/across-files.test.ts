import { expect, it } from 'vitest';
import { CodeChecks } from '../../../src/operations/code-checks/code-checks.js';
import { editTree } from '../../../src/tree/edit-tree.js';
import { MODE } from '../../../src/tree/entry.js';
import { Pacer } from '../../../src/tree/pacer.js';
import { versionsIn } from '../../syntax/checks/support.js';
import { memoryStore } from '../../tree/support/memory-store.js';

async function check(files: Record<string, string>) {
  const store = memoryStore();
  const treeOf = async (version: 'ours' | 'theirs' | 'merged') => {
    const entries = new Map();
    for (const [path, marked] of Object.entries(files)) {
      const content = Buffer.from(versionsIn(marked)[version]);
      if (content.length > 0) entries.set(path, { id: await store.write({ type: 'blob', content }), mode: MODE.file });
    }
    return editTree(store, store.format.emptyTree, entries);
  };
  const [ours, theirs, merged] = [await treeOf('ours'), await treeOf('theirs'), await treeOf('merged')];
  const find = (trees: Parameters<CodeChecks['acrossFiles']>[0]) =>
    new CodeChecks(store, new Pacer()).acrossFiles(trees, new Set());
  const warnings = await find({ ours, theirs, merged });
  const swapped = await find({ ours: theirs, theirs: ours, merged });
  expect(swapped.map(({ message }) => message.replace('their side', 'our side'))).toEqual(
    warnings.map(({ message }) => message),
  );
  return { store, warnings, found: warnings.map(({ path, name }) => `${path} ${name}`).join() };
}

const RENAMED = '⟦total⟧«sum»';

it.each<[string, Record<string, string>]>([
  ['b.js total', { 'a.js': `export function ${RENAMED}() {}`, 'b.js': '‹import { total as t } from "./a.js";›' }],
  ['b.js total', { 'a.js': '⟦export ⟧const total = 1;', 'b.js': '‹export { total } from "./a";›' }],
  ['b.js total', { 'a.js': '⟦export const total = 1;⟧', 'b.js': '‹import { total } from "./a.js";›' }],
  ['t/b.js total', { 'a/index.js': `exports.${RENAMED} = 1;`, 't/b.js': 'const a = require("../a"); ‹a.total;›' }],
  ['b.js total', { 'a.js': `module.exports = { ${RENAMED} };`, 'b.js': '‹const { total } = require("./a");›' }],
  ['b.tsx total', { 'a.ts': `export type ${RENAMED} = 1;`, 'b.tsx': 'import * as a from "./a.js"; ‹let x: a.total;›' }],
  [
    'b.ts total',
    { 'a.ts': `export class A { ${RENAMED}() {} }`, 'b.ts': 'import { A } from "./a"; ‹new A().total();›' },
  ],
  [
    'b.js total',
    {
      'lib/a.js': `export let ${RENAMED};`,
      'lib/index.js': 'export * from "./a.js";',
      'b.js': '‹import { total } from "./lib";›',
    },
  ],
  ['t.py total', { 'src/p/a.py': `def ${RENAMED}(): pass`, 't.py': '‹from p.a import total›' }],
  ['p/q/b.py total', { 'p/a.py': `${RENAMED} = 1`, 'p/q/b.py': 'from .. import a\n‹a.total›' }],
  ['b.py total', { 'p/__init__.py': '⟦from .a import total\n⟧x = 1', 'b.py': 'import p\n‹p.total()›' }],
  ['b.py total', { 'a.py': `def ${RENAMED}(): pass`, 'b.py': 'from a import *\n‹total()›' }],
  [
    'q/B.java total',
    {
      'p/A.java': `class A { void ${RENAMED}() {} }`,
      'q/B.java': 'import p.A; class B { void m(A a) { ‹a.total();› } }',
    },
  ],
  ['q/B.java total', { 'p/A.java': `class A { static int ${RENAMED}; }`, 'q/B.java': '‹import static p.A.total;›' }],
  [
    'q/B.java total',
    {
      'p/A.java': `class A { static int ${RENAMED}; }`,
      'q/B.java': 'import static p.A.*; class B { ‹int b = total;› }',
    },
  ],
  [
    'q/B.java total',
    {
      'p/A.java': `class A { class Inner { int ${RENAMED}; } }`,
      'q/B.java': 'import p.A.Inner; class B { int m(Inner a) { ‹return a.total;› } }',
    },
  ],
  ['q/B.java A', { 'p/A.java': '⟦class A {}⟧', 'p/C.java': '«class C {}»', 'q/B.java': '‹import p.A;› class B {}' }],
  [
    'p/B.java total',
    { 'p/A.java': `class A { int ${RENAMED}; }`, 'p/B.java': '‹class B extends A { int b = total; }›' },
  ],
  ['p/b.go total', { 'p/a.go': `package p\nfunc ${RENAMED}() {}\n`, 'p/b.go': 'package p\n‹var b = total()\n›' }],
  [
    'b.go Total',
    { 'p/a.go': 'package p\nfunc ⟦Total⟧«Sum»() {}\n', 'b.go': 'package b\nimport "x.org/m/p"\n‹var b = p.Total()\n›' },
  ],
  [
    'b.go total',
    { 'a.go': `package p\nfunc (a *A) ${RENAMED}() {}\n`, 'b.go': 'package p\n‹func f(a A) { a.total() }\n›' },
  ],
  [
    'b.go Total',
    {
      'p/a.go': 'package p\nfunc (a *A) ⟦Total⟧«Sum»() {}\n',
      'b.go': 'package b\nimport "x.org/m/p"\n‹func f(a p.A) { a.Total() }\n›',
    },
  ],
  [
    't.py total',
    { 'src/p/q/a.py': `class A:\n  def ${RENAMED}(self): pass`, 't.py': 'from p import A\n‹A().total()›' },
  ],
  [
    't/b.js total',
    { 'lib/a.js': `export class A { ${RENAMED}() {} }`, 't/b.js': 'import { A } from ".."; ‹new A().total();›' },
  ],
  [
    'b.js total',
    { 'a.js': `export default class A { ${RENAMED}() {} }`, 'b.js': 'import A from "./a"; ‹new A().total();›' },
  ],
  ['b.js total', { 'a.js': `class A { ${RENAMED}() {} }`, 'b.js': '/** @param {A} a */ (a) => { ‹a.total();› }' }],
  [
    'src/b.rs total',
    { 'src/a/c.rs': `impl A { pub fn ${RENAMED}() {} }`, 'src/b.rs': 'use crate::a::A; fn f(a: A) { ‹a.total();› }' },
  ],
  ['src/b.rs total', { 'src/a.rs': `pub fn ${RENAMED}() {}`, 'src/b.rs': '‹use crate::a::{total, x};›' }],
  [
    'src/main.rs total',
    { 'src/a/mod.rs': `pub fn ${RENAMED}() {}`, 'src/main.rs': 'mod a; fn main() { ‹a::total();› }' },
  ],
  ['b.c total', { 'a.h': `int ${RENAMED}(void);`, 'b.c': 'int f() { ‹total();› }' }],
  ['b.cpp total', { 'a.h': `namespace a { int ${RENAMED}(); }`, 'b.cpp': 'int f() { ‹a::total();› }' }],
  [
    'B.cs total',
    { 'A.cs': `class A { public static int ${RENAMED}() {} }`, 'B.cs': 'class B { ‹int b = A.total();› }' },
  ],
  ['b.c total', { 'vendor/a.h': `int ${RENAMED}(void);`, 'b.c': 'int f() { ‹total();› }' }],
  ['b.rb total', { 'a.rb': `module A\ndef self.${RENAMED}; end\nend`, 'b.rb': '‹A.total›' }],
  ['b.php total', { 'a.php': `<?php function ${RENAMED}() {}`, 'b.php': '<?php ‹total();›' }],
])('finds %s in %j', async (found, files) => {
  expect((await check(files)).found).toBe(found);
});

it.each<[string, Record<string, string>]>([
  [
    'moved within its file',
    { 'a.js': '⟦export let total;⟧ let x; «export let total;»', 'b.js': '‹import { total } from "./a.js";›' },
  ],
  [
    'moved to another file',
    {
      'a.go': 'package p\n⟦var total int\n⟧',
      'c.go': '«package p\nvar total int\n»',
      'b.go': '‹package p\nvar b = total\n›',
    },
  ],
  [
    'moved, and is passed on',
    { 'a.py': '⟦total = 1⟧«from c import total»', 'c.py': '«total = 1»', 'b.py': '‹from a import total›' },
  ],
  [
    'is passed on from a package',
    { 'a.js': '⟦export let total;⟧«export * from "c";»', 'b.js': '‹import { total } from "./a.js";›' },
  ],
  [
    'moved to a superclass',
    {
      'A.java': 'class A «extends C »{ ⟦int total;⟧ }',
      'C.java': '«class C { int total; }»',
      'B.java': '‹class B { int b = new A().total; }›',
    },
  ],
  ['is another module’s', { 'a.js': `export let ${RENAMED};`, 'b.js': '‹import { total } from "./c.js";›' }],
  ['is a library’s', { 'lib/util/os.js': `export let ${RENAMED};`, 'b.js': '‹import { total } from "os";›' }],
  ['is another package’s', { 'p/a.go': `package p\nvar ${RENAMED} int\n`, 'q/b.go': '‹package q\nvar b = total\n›' }],
  [
    'left with a vendored Go package',
    {
      'vendor/x.org/p/a.go': '⟦package p\nvar Total int\n⟧',
      'b.go': '‹package b\nimport "x.org/p"\nvar b = p.Total\n›',
    },
  ],
  [
    'left with a vendored PHP package',
    { 'vendor/p/a.php': '⟦<?php function total() {}⟧', 'b.php': '<?php ‹total();›' },
  ],
  ['is another language’s', { 'a.rb': `def ${RENAMED}; end`, 'b.c': '‹int b = total;›' }],
  ['is the user’s own', { 'a.c': `int ${RENAMED};`, 'b.c': '‹int f(int total) { return total; }›' }],
  ['the parser lost in a macro', { 'a.c': '⟦int total;⟧«LIST(int, {{ total»', 'b.c': '‹int b = total;›' }],
  ['was hidden', { 'a.c': `static int ${RENAMED};`, 'b.c': '‹int b = total;›' }],
  ['is a member of some other class', { 'a.py': `class A:\n  def ${RENAMED}(self): pass`, 'b.py': '‹x.total()›' }],
  [
    'belongs to a Go type of the same name in another package',
    {
      'p/a.go': 'package p\nfunc (b *Buffer) ⟦Len⟧«Size»() {}\n',
      'q/b.go': 'package q\nimport "bytes"\n‹func f(b bytes.Buffer) { b.Len() }\n›',
    },
  ],
  [
    'belongs to an imported Go type, beside a neighbour of the same name',
    {
      'a.go': 'package p\nfunc (b *Buffer) ⟦Len⟧«Size»() {}\n',
      'b.go': 'package p\nimport "bytes"\n‹func f(b bytes.Buffer) { b.Len() }\n›',
    },
  ],
  [
    'belongs to the user’s own package',
    { 'p/a.go': `package p\nfunc (a *A) ${RENAMED}() {}\n`, 'q/b.go': 'package q\n‹func f(a A) { a.total() }\n›' },
  ],
  [
    'belongs to a Java class of the same name in another package',
    {
      'p/List.java': `class List { void ${RENAMED}() {} }`,
      'p/B.java': 'import java.util.List; class B { void m(List a) { ‹a.total();› } }',
    },
  ],
  [
    'belongs to a Python class of the same name in a library',
    { 'p/a.py': `class Path:\n  def ${RENAMED}(self): pass`, 'p/b.py': 'from pathlib import Path\n‹Path().total()›' },
  ],
  [
    'belongs to another module’s default export',
    { 'a.js': `export default class A { ${RENAMED}() {} }`, 'b.js': 'import A from "./c"; ‹new A().total();›' },
  ],
  [
    'belongs to the user’s own class of the same name',
    { 'a.ts': `export class A { ${RENAMED}() {} }`, 'b.ts': 'class A extends C {} ‹new A().total();›' },
  ],
  [
    'belongs to a Rust type of the same name in another crate',
    {
      'src/a.rs': `impl Error { pub fn ${RENAMED}() {} }`,
      'src/b.rs': 'use std::io::Error; fn f(e: Error) { ‹e.total();› }',
    },
  ],
  [
    'belongs to a C++ class of the same name in another namespace',
    { 'a.h': `struct Path { int ${RENAMED}(); };`, 'b.cpp': 'int f(files::Path p) { ‹p.total();› }' },
  ],
  [
    'belongs to a PHP class of the same name in another namespace',
    {
      'a.php': `<?php namespace App; class A { function ${RENAMED}() {} }`,
      'b.php': '<?php use Other\\A; ‹(new A())->total();›',
    },
  ],
  [
    "Go's own package of that name has",
    {
      'internal/errors/a.go': 'package errors\n⟦func New() {}\n⟧',
      'b.go': '‹package p\nimport "errors"\nvar e = errors.New("")\n›',
    },
  ],
  [
    "Python's own module of that name has",
    { 'app/json.py': 'def ⟦dumps⟧«write»(): pass', 'app/b.py': '‹import json\njson.dumps(1)›' },
  ],
  [
    'is now derived',
    {
      'src/a.rs': '«#[derive(Default)] »pub struct A;\n⟦impl Default for A { fn default() -> A { A } }⟧',
      'src/b.rs': '‹use crate::a::A; fn f() { A::default(); }›',
    },
  ],
  [
    'is now generated',
    {
      'A.java': 'class A { «@Getter »int total;\n⟦int getTotal() { return total; }⟧ }',
      'B.java': '‹class B { int m(A a) { return a.getTotal(); } }›',
    },
  ],
  [
    'a new superclass may have',
    {
      'a.js': 'export class A «extends Base »{\n⟦total() {}⟧ }',
      'b.js': '‹import { A } from "./a.js"; new A().total();›',
    },
  ],
  [
    'a Python class only overrode',
    {
      'a.py': 'class A(Base):\n    x = 1\n⟦    def total(self):\n        return super().total()\n⟧',
      'b.py': '‹from a import A\nA().total()›',
    },
  ],
  [
    'a Java class only overrode',
    {
      'A.java': 'class A extends Base { ⟦@Override void total() {}⟧ }',
      'B.java': '‹class B { void m(A a) { a.total(); } }›',
    },
  ],
  [
    'a C# class only overrode',
    {
      'A.cs': 'class A : Base { ⟦public override void Total() {}⟧ }',
      'B.cs': '‹class B { void M(A a) { a.Total(); } }›',
    },
  ],
  [
    'a C++ class only overrode',
    { 'a.h': 'struct A : Base { ⟦void total() override;⟧ };', 'b.cpp': '‹void m(A a) { a.total(); }›' },
  ],
  [
    'a TypeScript class only overrode',
    {
      'a.ts': 'export class A extends Base { ⟦override total() {}⟧ }',
      'b.ts': '‹import { A } from "./a"; new A().total();›',
    },
  ],
  [
    'every Java object has',
    {
      'A.java': 'class A { ⟦public String toString() { return ""; }⟧ }',
      'B.java': '‹class B { String m(A a) { return a.toString(); } }›',
    },
  ],
  ['is only in a comment', { 'a.c': `int ${RENAMED};`, 'b.c': '‹/* total */ char *b = "total";›' }],
  ['the removing side still uses', { 'a.c': `int ${RENAMED}; «int a = total;»`, 'b.c': '‹int b = total;›' }],
])('says nothing of a name that %s', async (_, files) => {
  expect((await check(files)).found).toBe('');
});

it('names the line and both files, and reads no file that neither side changed', async () => {
  const { store, warnings } = await check({
    'a.js': `export let ${RENAMED};`,
    'b.js': '\n‹import { total } from "./a.js";›',
    'c.js': 'unchanged',
  });
  const message = "Line 2: 'total' is used here, but our side removed it from a.js.";
  expect(warnings).toEqual([
    { path: 'b.js', kind: 'missing-name', name: 'total', definedIn: 'a.js', message, lines: { start: 1, end: 2 } },
  ]);
  expect(store.reads).not.toContain(await store.write({ type: 'blob', content: Buffer.from('unchanged') }));
});
