import { SIDES } from '#internal';
import { currentConflict, type State } from './state.js';

/** The functions, classes or keys that the current conflict is in, the outermost first. None until it is parsed. */
export function enclosingNames(state: State): string[] {
  const conflict = currentConflict(state);
  if (!conflict) return [];
  const sections = SIDES.map((side) => conflict[side]).filter(({ lines }) => lines.length > 0);
  const [first = [], second = first] = sections.map(({ whole, start, lines }) =>
    (state.highlighting.get(whole)?.scopes ?? [])
      .filter((scope) => scope.start <= start && scope.end >= start + (scope.start === start ? lines.length : 1))
      .map((scope) => ({ name: scope.name, startsAbove: scope.start < start })),
  );
  // A function that starts within the conflict may be one side's own. `res.send = function send() {}` is named once.
  return first
    .filter(({ name, startsAbove }, depth) => startsAbove || second[depth]?.name === name)
    .map(({ name }) => name)
    .filter((name, depth, names) => !names[depth - 1]?.endsWith(`.${name}`));
}
