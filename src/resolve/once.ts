/** Remembers the answer for each object, so that a pass over a file is not made again for each of its conflicts. */
export function once<T extends object, V>(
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
