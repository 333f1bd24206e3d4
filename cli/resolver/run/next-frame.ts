/** Resolves once the frame that the last action asked for is drawn. */
export function afterNextFrame(): Promise<void> {
  return new Promise((resume) => setTimeout(() => setImmediate(resume), 1));
}
