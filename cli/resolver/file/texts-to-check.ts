import type { Versions, Warning } from 'plait-merge';
import { toBytes } from './byte-lines.js';
import { countOpen, type LineFinding, liveText, type OpenFile, readText } from './open-file.js';
import { isLone, textVersions } from './source.js';
import { draftLines, take } from './text-draft.js';
import { mapVersions } from './versions.js';

/** A settled file, with the versions whose own faults it is not blamed for. */
export interface TextsToCheck {
  readonly path: string;
  readonly content: Uint8Array;
  readonly versions: Versions<Uint8Array>;
}

/** Undefined unless the file is settled, and is a merge of lines. A lone file's versions are read from its markers. */
export function textsToCheck({ source, draft }: OpenFile): TextsToCheck | undefined {
  const [text, stages] = [liveText(draft), textVersions(source)];
  const marked = isLone(source) ? readText(source, source.current) : undefined;
  const versions =
    stages ??
    (marked &&
      mapVersions((version) => {
        const choices = marked.document.conflicts.map(
          (conflict) => take(conflict, version) ?? take(conflict, 'neither'),
        );
        return toBytes(draftLines({ ...marked, choices }));
      }));
  if (!text || !versions || countOpen(draft) > 0) return undefined;
  return { path: source.path, content: toBytes(draftLines(text)), versions };
}

export function asFinding({ lines, message }: Warning): LineFinding {
  return { line: (lines?.start ?? 0) + 1, message };
}
