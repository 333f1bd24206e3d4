/** Remembers a pure function's answer for as long as its argument lives. */
export function memo<Key extends object, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const values = new WeakMap<Key, Value>();
  return (key) => {
    if (!values.has(key)) values.set(key, compute(key));
    return values.get(key) as Value;
  };
}

/** As `memo`, for a function that also takes a setting, such as a width. Only the latest setting's answer is kept. */
export function memoWith<Key extends object, Setting, Value>(
  compute: (key: Key, setting: Setting) => Value,
): (key: Key, setting: Setting) => Value {
  const values = new WeakMap<Key, { setting: Setting; value: Value }>();
  return (key, setting) => {
    const known = values.get(key);
    if (known && known.setting === setting) return known.value;
    const value = compute(key, setting);
    values.set(key, { setting, value });
    return value;
  };
}
