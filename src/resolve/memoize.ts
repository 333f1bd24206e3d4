/** Remembers the answer for each object, so that a file is scanned once and not for each of its conflicts. */
export function memoize<T extends object, V>(
  compute: (subject: T) => V,
  identify: (subject: T) => object = (subject) => subject,
): (subject: T) => V {
  const answers = new WeakMap<object, V>();
  return (subject) => {
    const key = identify(subject);
    if (!answers.has(key)) answers.set(key, compute(subject));
    return answers.get(key) as V;
  };
}
