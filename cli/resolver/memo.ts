/** Remembers a pure function's answer for as long as its argument lives. */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

export function lazy<Value>(compute: () => Value): () => Value {
  let computed: { value: Value } | undefined;
  return () => {
    computed ??= { value: compute() };
    return computed.value;
  };
}

const LONG_TEXT = 2000;
const MOST_LONG_TEXTS = 256;

/** The same for a function of text that is asked at every frame. Only answers about long texts are worth keeping. */
export function memoLong<Value>(compute: (text: string) => Value): (text: string) => Value {
  const values = new Map<string, Value>();
  return (text) => {
    if (text.length < LONG_TEXT) return compute(text);
    if (values.size > MOST_LONG_TEXTS) values.clear();
    if (!values.has(text)) values.set(text, compute(text));
    return values.get(text) as Value;
  };
}
