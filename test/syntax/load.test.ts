import { merge } from 'plait-merge';
import { loadSyntax } from 'plait-merge/syntax';
import { expect, it } from 'vitest';
import { projectRoot, run } from '../support/run.js';

it('reports a grammar that cannot be loaded, and tries again on the next call', () => {
  // In a process of its own, since other tests have loaded the parser in this one.
  const script = `import { loadSyntax } from 'plait-merge/syntax';
    const failed = await loadSyntax(['a.go', 'b.go', 'notes.txt'], { locate: () => '/no/such/file.wasm' });
    const again = await loadSyntax(['a.go']);
    console.log(JSON.stringify([failed.missing, failed.forPath('a.go') === undefined, again.forPath('c.go').language]));`;
  expect(JSON.parse(run(process.execPath, projectRoot, ['--input-type=module', '-e', script]).stdout)).toEqual([
    [{ language: 'Go', packages: ['web-tree-sitter', '@vscode/tree-sitter-wasm'], cause: expect.any(String) }],
    true,
    'Go',
  ]);
});

it('loads a parser for each language, and none for other files', async () => {
  const paths = 'js ts tsx py java go rs c cpp cs rb php json yml toml'.split(' ').map((ending) => `a.${ending}`);
  const syntax = await loadSyntax([...paths, 'a.txt']);
  expect(syntax.missing).toEqual([]);
  expect(new Set(paths.map((path) => syntax.forPath(path)?.language)).size).toBe(paths.length);
  for (const path of paths) expect(syntax.forPath(path)?.limitPassedBy('a = [1]\n')).toBeUndefined();
  expect(syntax.forPath('a.txt')).toBeUndefined();
});

it.each(['a.js', 'a.json', 'a.yaml', 'a.toml'])('leaves %s to the line rules if too large or deep', async (path) => {
  const parser = (await loadSyntax([path])).forPath(path);
  const nested = (depth) => `${path === 'a.toml' ? 'a = ' : ''}${'['.repeat(depth)}${']'.repeat(depth)}`;
  expect(parser.limitPassedBy(`"${'é'.repeat(1024 * 1024)}"`)).toBe('is larger than 2 MiB');
  expect(parser.limitPassedBy(nested(100))).toBeUndefined();
  for (const depth of [500, 20_000]) expect(parser.limitPassedBy(nested(depth))).toMatch(/nested more than 400/);
});

it('names a wrong argument', async () => {
  await expect(loadSyntax('a.js')).rejects.toThrow('paths must be an array');
  const versions = { base: '', ours: '', theirs: '' };
  expect(() => merge(versions, { syntax: loadSyntax([]) })).toThrow('await loadSyntax');
});
