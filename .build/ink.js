// Lets Ink be bundled as CommonJS with the rest of the command, so that it too starts from the cache of compiled code,
// and puts off work that its packages would do as they load.
import { resolve } from 'node:path';

/** In each file, a piece of text and what replaces it. */
const REPLACEMENTS = [
  // Ink awaits React's developer tools at its top level.
  { file: /ink[/\\]build[/\\](?:ink|reconciler)\.js$/, text: 'isDev()', by: 'false' },
  // Yoga holds its WebAssembly as a `data:` URL, and decodes that itself if there is no `fetch`, which is slow to load.
  { file: /yoga-wasm-base64-esm\.js$/, text: 'typeof fetch', by: '"undefined"' },
  // Building this pattern of every emoji takes as long as drawing a frame, and most screens have no use for it.
  {
    file: /(?<!wrap-ansi[/\\])node_modules[/\\]string-width[/\\]index\.js$/,
    text: String.raw`/^\p{RGI_Emoji}$/v`,
    by: String.raw`{ test: (text) => /^\p{RGI_Emoji}$/v.test(text) }`,
  },
];

export const inkAsCommonJs = {
  name: 'ink-as-commonjs',
  resolveId: { filter: { id: /^yoga-layout$/ }, handler: () => resolve('cli/resolver/ui/yoga.ts') },
  transform: {
    filter: { id: REPLACEMENTS.map(({ file }) => file) },
    handler(code, id) {
      const { text, by } = REPLACEMENTS.find(({ file }) => file.test(id));
      if (!code.includes(text)) throw new Error(`${id} no longer has "${text}". Bring .build/ink.js up to date.`);
      return code.replaceAll(text, () => by);
    },
  },
};
