// Yoga is the layout engine under Ink. Its own entry awaits its WebAssembly at the top level, which a CommonJS bundle
// cannot do, so the build gives Ink this module in its place.
import { loadYoga, type Yoga } from 'yoga-layout/load';

let yoga: Yoga | undefined;

export { yoga as default };

/** Must have resolved before anything is rendered. */
export async function prepareYoga(): Promise<void> {
  yoga ??= await loadYoga();
}
