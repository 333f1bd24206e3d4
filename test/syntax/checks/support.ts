/**
 * The versions of a text that shows each side's changes: «ours adds», ‹theirs adds› and ⟦ours removes⟧. `merged` has
 * them all.
 */
export function versionsIn(marked: string) {
  const keeping = (marks: string) =>
    marked.replace(/[«‹⟦](.*?)[»›⟧]/gs, (change, text) => (marks.includes(change[0]) ? text : ''));
  return { base: keeping('⟦'), ours: keeping('«'), theirs: keeping('‹⟦'), merged: keeping('«‹') };
}
