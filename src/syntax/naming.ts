// The words in which a language's description says what names a member.
import type { Part } from './part.js';

/** What tells a member from the others of its list. Undefined if this node is no member, so that its place matters. */
export type Naming = (member: Part) => string | undefined;

/** For each type of node that may be a member of a list, what names it. */
export type Members = Readonly<Record<string, Naming>>;

/** The whole text is the name, as for `import a.b`. */
export const itself: Naming = ({ text }) => text.replace(/\s+/g, ' ').replace(/ ?;$/, '');

/** The text at the end of a path of field names or types: `by('declarator', 'name')`. */
export function by(...path: string[]): Naming {
  return (member) => {
    const part = path.reduce<Part | undefined>((parent, step) => parent?.child(step), member);
    return part && itself(part)?.replace(/^(["'])(.*)\1$/, '$2');
  };
}

export const byName: Naming = /* @__PURE__ */ by('name');

/** The same naming for several types, which are separated by spaces. */
export function each(types: string, naming: Naming): Members {
  return Object.fromEntries(types.split(' ').map((type) => [type, naming]));
}

/** Names a member only where `test` holds. */
export function when(test: (member: Part) => unknown, naming: Naming): Naming {
  return (member) => (test(member) ? naming(member) : undefined);
}

/** Names a wrapper, such as `export function f() {}`, after the last thing in it. */
export function wrapping(members: () => Members): Naming {
  return ({ elements }) => {
    const inner = elements.at(-1);
    return inner && members()[inner.type]?.(inner);
  };
}

/** The name and the types of the parameters, for languages with overloading: `add(int,int)`. */
export function signature(name: string | undefined, parameters: Part | undefined): string | undefined {
  const types = parameters?.elements.map((parameter) => itself(parameter.child('type') ?? parameter));
  return name && `${name}(${types?.join() ?? ''})`;
}

export const bySignature: Naming = (member) => signature(byName(member), member.child('parameters'));

/** An enum's member, if every member states its value. Otherwise some take their value from their place. */
export const withStatedValue: Naming = /* @__PURE__ */ when(
  ({ parent }) => parent?.elements.every((member) => member.child('value') ?? member.type.includes('attribute')),
  byName,
);

/** A call such as `it('adds', ...)`, named after its first argument, if that is a string and `callee` matches. */
export function titledCall(callee: RegExp, field = 'function'): Naming {
  return (member) => {
    const call = member.child('arguments') ? member : member.elements[0];
    const [name, title] = [call?.child(field), call?.child('arguments')?.elements[0]];
    return name && title && callee.test(name.text) && /^["'`]/.test(title.text) ? title.text.slice(1, -1) : undefined;
  };
}
