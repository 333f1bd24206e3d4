import { VERSIONS } from '../../diff3/versions.js';
import type { DecodedFile } from '../decoded-file.js';

const GENERATED_NAME =
  /[.-]lock(?:file|\.\w+)?$|shrinkwrap\.|\bgo\.(?:work\.)?sum$|\.(?:resolved|map|snap)$|[._-](?:min|bundle|generated|designer|pb2?|g)\.\w+$/i;
const GENERATED_NOTICE =
  /@generated|\b(?:auto-?|automatically |code |file (?:is|was) )generated|generated (?:by|automatically)|do not (?:edit|modify)|lockfile ?v/i;
/** A notice stands this near the top of a file, perhaps after a licence. */
const NOTICE_LENGTH = 1500;

/** True if a program wrote the file. Such a file should be generated again, not merged. */
export function isGenerated({ path, texts }: DecodedFile): boolean {
  return (
    GENERATED_NAME.test(path) ||
    VERSIONS.some((version) => GENERATED_NOTICE.test(texts[version].slice(0, NOTICE_LENGTH)))
  );
}

/** True for a very long line, or a long one with hardly a space. The limit is lower for code such as `a;b;c;d;e`. */
export function isMinified(line: string): boolean {
  const isLong = line.length > (line.split(/[;{}]\S/).length > 4 ? 60 : 160);
  return line.length > 500 || (isLong && line.trim().split(' ').length < line.length / 18);
}
