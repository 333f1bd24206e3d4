import { type MarkerStyle, PlaitError } from 'plait-merge';
import { loadUserConfig } from '#internal';
import { tell } from '../output.js';
import { inCurrentRepository } from '../repository.js';

const KEY = 'merge.conflictStyle';

async function readSetting(): Promise<string | undefined> {
  try {
    return await inCurrentRepository(async (repository) => repository.setting(KEY));
  } catch (error) {
    if (!(error instanceof PlaitError) || error.code === 'bad-config') throw error;
    // Three files can be merged anywhere, so a repository that Plait cannot open is no reason to fail.
    if (error.code !== 'not-a-repository') tell(`warning: The repository's own ${KEY} was not read. ${error.message}`);
    return (await loadUserConfig()).get(KEY);
  }
}

/** The style that the current repository's settings ask for, or outside a repository, the user's. */
export async function configuredStyle(): Promise<MarkerStyle> {
  const style = (await readSetting()) ?? 'merge';
  if (style === 'merge' || style === 'diff3' || style === 'zdiff3') return style;
  throw new PlaitError('bad-config', `${KEY} is '${style}'. Set it to one of merge, diff3, zdiff3.`);
}
