// Runs in the browser.
import { merge } from 'plait-merge';
import { loadSyntax } from 'plait-merge/syntax';

async function mergeByStructure(path: string, versions) {
  const syntax = await loadSyntax([path], { locate: (file) => `/node_modules/${file}` });
  const { content, resolutions } = merge(versions, { path, syntax, auto: true });
  return { content, rules: resolutions.map(({ rule }) => rule), missing: syntax.missing };
}

Object.assign(globalThis, { mergeByStructure });
