/**
 * A value, or a promise of it where a file system makes its caller wait. Reading one object takes many small steps,
 * and awaiting each would cost more than the steps do.
 */
export type Eventual<Value> = Value | Promise<Value>;

/** Calls `next` at once if `value` is there already. */
export function andThen<Value, Next>(value: Eventual<Value>, next: (value: Value) => Eventual<Next>): Eventual<Next> {
  return value instanceof Promise ? value.then(next) : next(value);
}
