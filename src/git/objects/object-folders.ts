import type { Files } from '../fs/files.js';
import { resolvePath } from '../fs/locations.js';
import { unquote } from '../quoting.js';

/** The given object folders, followed by those that their `info/alternates` lend, and so on. Each comes once. */
export async function withAlternates(files: Files, given: readonly string[]): Promise<string[]> {
  const folders = new Set<string>();
  for (const folder of given) folders.add(await files.realPath(folder));
  // A Set's loop also visits what is added on the way.
  for (const folder of folders) {
    const lines = (await files.readText(`${folder}/info/alternates`))?.split(/\r?\n/) ?? [];
    for (const line of lines.filter((text) => text !== '' && !text.startsWith('#'))) {
      folders.add(await files.realPath(resolvePath(folder, unquote(line)?.text ?? line)));
    }
  }
  return [...folders];
}
