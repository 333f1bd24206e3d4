import { mapVersions, type Versions } from '../../diff3/versions.js';
import { decodeText, stringFromUnits } from '../../text/bytes.js';
import { isDecodable } from '../../text/encoding/encoding.js';
import type { Content, Warning } from '../../text/types.js';
import { checkAgainst } from '../gate/findings.js';
import type { Syntax } from '../syntax.js';

function asText(content: Content): string {
  if (typeof content === 'string') return content;
  return isDecodable(content) ? decodeText(content) : stringFromUnits(content);
}

/** The syntax errors, duplicates and missing names of a finished file that neither side had, however it was merged. */
export function checkMergedFile(
  content: Content,
  versions: Versions<Content>,
  { path, syntax }: { readonly path: string; readonly syntax: Syntax | undefined },
): Warning[] {
  const parser = syntax?.forPath(path);
  const findings = parser ? checkAgainst(mapVersions(versions, asText), parser.outline)(asText(content)) : [];
  return findings.map(({ kind, name, problem, line }) => ({
    ...{ kind, name },
    message: `Line ${line + 1}: ${problem}.`,
    lines: { start: line, end: line + 1 },
  }));
}
