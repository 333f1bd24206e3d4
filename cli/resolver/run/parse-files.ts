// Asks the parser for the colours, names and suggestions of whichever file is in view.
import { type Lines, toBytes } from '../file/byte-lines.js';
import { liveText } from '../file/open-file.js';
import { linesWithOurs, type TextConflict } from '../file/text-draft.js';
import { currentConflict, currentFile, type State } from '../state/state.js';
import { type Job, workInBackground } from './background.js';
import type { Parsers } from './parsers.js';
import type { Session } from './session.js';

/** Each suggestion is checked by parsing the whole file. In a longer file, that would hold up the colours. */
const SHORT_FILE_LINES = 2000;

/** The current conflict, and the next open one, so that its suggestions are there when the user is. */
function conflictsAhead(state: State): (TextConflict | undefined)[] {
  const text = liveText(currentFile(state).draft);
  const next = text?.document.conflicts.find((_, index) => index > state.cursor.conflict && !text.choices[index]);
  return [currentConflict(state), next];
}

export function parseFiles(session: Session, parsers: Parsers, signal: AbortSignal): Promise<void> {
  const [asked, parsedPaths] = [new WeakSet<object>(), new Set<string>()];

  function sayOnce(problem: string): void {
    if (signal.aborted || parsers.hasComplained) return;
    parsers.hasComplained = true;
    session.dispatch({ type: 'tell', message: problem });
  }

  function once<Subject extends object>(
    subject: Subject | undefined,
    job: (subject: Subject) => Promise<void>,
  ): Job | undefined {
    if (!subject || asked.has(subject)) return undefined;
    return () => {
      asked.add(subject);
      return job(subject).catch((error: Error) => sayOnce(`Going on without the parser: ${error.message}`));
    };
  }

  async function load({ path }: { readonly path: string }): Promise<void> {
    const { hasParser, missing } = await parsers.ask('load', path);
    if (hasParser) parsedPaths.add(path);
    if (missing) sayOnce(`No ${missing.language} parser: install ${missing.packages.join(' and ')}.`);
  }

  function nextJob(): Job | undefined {
    const { source, draft } = currentFile(session.state);
    const [text, { path }] = [liveText(draft), source];
    if (!text) return undefined;
    if (!parsedPaths.has(path)) return once(source, load);
    async function highlight(lines: Lines): Promise<void> {
      const highlighting = await parsers.ask('highlight', path, toBytes(lines));
      if (highlighting) session.dispatch({ type: 'found', found: { what: 'highlighting', lines, highlighting } });
    }
    async function suggest(conflict: TextConflict): Promise<void> {
      const suggestions = conflict.origin && (await parsers.suggest(path, conflict.origin));
      if (suggestions) session.dispatch({ type: 'found', found: { what: 'suggestions', conflict, suggestions } });
    }
    const [current, next] = conflictsAhead(session.state);
    const result = linesWithOurs(text.document);
    const colours = [current?.ours.whole, result, current?.theirs.whole, current?.base?.whole];
    const first = result.length <= SHORT_FILE_LINES ? once(current, suggest) : undefined;
    return (
      first ??
      colours.map((lines) => once(lines, highlight)).find(Boolean) ??
      once(current, suggest) ??
      once(next, suggest)
    );
  }
  return workInBackground(session, nextJob, signal);
}
