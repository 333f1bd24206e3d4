import { PlaitError } from './errors.js';

function describe(value: unknown): string {
  if (typeof value === 'string') return value.length > 40 ? 'a string' : JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (Array.isArray(value)) return 'an array';
  return ArrayBuffer.isView(value) ? 'a typed array' : 'an object';
}

export function invalidArgument(name: string, expected: string, value: unknown): PlaitError {
  return new PlaitError('invalid-argument', `${name} must be ${expected}, but is ${describe(value)}.`);
}

type TypeName = 'string' | 'boolean' | 'number' | 'function' | 'object';

export function checkType(name: string, value: unknown, type: TypeName): void {
  const actual = value === null ? 'null' : typeof value;
  if (actual !== type) throw invalidArgument(name, type === 'object' ? 'an object' : `a ${type}`, value);
}

export function checkOptional(name: string, value: unknown, type: TypeName): void {
  if (value !== undefined) checkType(name, value, type);
}

export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value !== undefined && !choices.includes(value)) {
    throw invalidArgument(name, `one of ${choices.map(describe).join(', ')}`, value);
  }
}
