// The command is bundled as CommonJS, which starts faster. Ink awaits at its top level, so only `import()` can load it.
import type * as Ink from 'ink';

export type Key = Ink.Key;

export let Box: typeof Ink.Box;
export let Transform: typeof Ink.Transform;
export let render: typeof Ink.render;
export let useInput: typeof Ink.useInput;

/** Gives the names above their values. Call it before anything is rendered. */
export async function loadInk(): Promise<void> {
  ({ Box, Transform, render, useInput } = await import('ink'));
}
