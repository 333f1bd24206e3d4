import { VERSIONS } from '../../diff3/versions.js';
import type { DecodedFile } from '../decoded-file.js';

const GENERATED_NAME =
  /[.-]lock(?:file|\.\w+)?$|shrinkwrap\.|\bgo\.(?:work\.)?sum$|\.(?:resolved|map|snap)$|[._-](?:min|bundle|generated|designer|pb2?|g)\.\w+$/i;
const GENERATED_NOTICE =
  /@generated|\b(?:auto-?|automatically |code |file (?:is|was) )generated|generated (?:by|automatically)|do not (?:edit|modify)|lockfile ?v/i;
/** A notice stands this near the top of a file, perhaps after a licence. */
const NOTICE_LENGTH = 1500;

/** True if a program wrote the file, which should then write it again. */
export function isGenerated({ path, texts }: DecodedFile): boolean {
  return (
    GENERATED_NAME.test(path) ||
    VERSIONS.some((version) => GENERATED_NOTICE.test(texts[version].slice(0, NOTICE_LENGTH)))
  );
}

/** Longer than people write; or with hardly a space, and long or with statement after statement. */
export function isMinified(line: string): boolean {
  const isLong = line.length > (line.split(/[;{}]\S/).length > 4 ? 60 : 160);
  return line.length > 500 || (isLong && line.trim().split(' ').length < line.length / 18);
}
