// What the command shares with the library beyond its public names. The package does not export this entry.

export { SIDES, VERSIONS, type Version } from './diff3/versions.js';
export { readNamedBlobs, writeBlob } from './operations/blobs/named-blobs.js';
export { checkStagedMerge } from './operations/code-checks/staged-merge.js';
export { CLEANUP_MODES } from './operations/commit/commit-message.js';
export { ConflictHistory } from './operations/history/conflict-history.js';
export type { ConflictSide, LinesOfText, SideCommit } from './operations/history/types.js';
export { readCommandChoices } from './operations/merge-branch/settings.js';
export { ALGORITHM_NAMES, parseAlgorithm } from './operations/merge-commits/settings.js';
export { parseStrategyOptions, STRATEGY_OPTIONS } from './operations/merge-commits/strategy-options.js';
export {
  findRememberedResolution,
  forgetResolution,
  type RememberedResolution,
} from './operations/rerere/remembered.js';
export { parseBoolean } from './repository/config/config.js';
export { ConfigText } from './repository/config/config-text.js';
export { globalConfigPaths } from './repository/config/user-files.js';
export { withSlashes } from './repository/fs/locations.js';
export { precompose } from './repository/fs/precompose.js';
export { quoteForShell } from './repository/host.js';
export { renamePatiently } from './repository/node/rename.js';
export { loadUserConfig } from './repository/node/user-config.js';
export { checkMergedFile } from './resolve/warnings/check-merged-file.js';
export { describeMissingParsers } from './syntax/checks/missing-parsers.js';
export { type Highlighting, highlight } from './syntax/highlight/highlight.js';
export { TOKEN_KINDS, type TokenKind } from './syntax/highlight/tokens.js';
export { equalBytes, isBinary } from './text/bytes.js';
export { decodeFile, detectEncoding, type Encoding, encodeFile, isUtf16 } from './text/encoding/encoding.js';
export { MAX_TEXT_MIB, readTextFile } from './text/encoding/text-file.js';
export { DEFAULT_MARKER_SIZE, detectMarkerSize, findMarkers } from './text/markers/markers.js';
export { resultFromMarkers } from './text/markers/parse-conflicts.js';
export { findMergedConflicts } from './text/markers/parse-merged.js';
export { endingOf, splitLines, withoutEnding } from './text/split-lines.js';
export { pathFromBytes } from './tree/paths.js';
