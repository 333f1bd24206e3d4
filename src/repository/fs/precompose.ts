/** Runs of what macOS decomposes. It leaves three ranges alone, such as that of the Ångström sign. */
const DECOMPOSABLE = /[^\u2000-\u2fff\uf900-\ufaff\u{2f800}-\u{2faff}]+/gu;

/** Undoes what macOS does to names: `e` followed by a combining acute accent becomes `é` again. */
export function precompose(name: string): string {
  return name.replace(DECOMPOSABLE, (run) => run.normalize('NFC'));
}
