import type { Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import type { Attributes, PathAttributes } from '../../repository/attributes/attributes.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { type MergeOptions, merge } from '../../resolve/merge.js';
import type { MarkerStyle, MergeResult } from '../../text/types.js';
import type { FileMergeRequest, MergedFile } from '../../tree/merge/context.js';
import type { ObjectId } from '../../tree/object-store.js';
import { readContent } from '../../tree/read-object.js';
import { chooseDriver, type LineDriver, runDriver } from './drivers.js';
import { configuredStyle } from './settings.js';
import type { PathResolution, PathWarning, TreeMergeOptions } from './types.js';

/** Markers never grow here as they do for a lone file: git's tools look for exactly this many characters. */
const DEFAULT_MARKER_SIZE = 7;
/** A slip in `.gitattributes` should not stop a merge. */
const MAX_ATTRIBUTE_MARKER_SIZE = 1000;

function markerSizeOf(attributes: PathAttributes): number {
  const size = Number.parseInt(String(attributes.get('conflict-marker-size')), 10);
  return size > 0 ? Math.min(size, MAX_ATTRIBUTE_MARKER_SIZE) : DEFAULT_MARKER_SIZE;
}

/** Undefined for contents that cannot be merged as text. */
function mergeText(contents: Versions<Uint8Array>, options: MergeOptions): MergeResult<Uint8Array> | undefined {
  try {
    const result = merge(contents, options);
    return result.binary ? undefined : result;
  } catch (error) {
    if (error instanceof PlaitError && error.code === 'too-large') return undefined;
    throw error;
  }
}

/** Merges the files of one tree merge as their attributes say, and collects their warnings and resolutions. */
export class FileMerger {
  readonly warnings: PathWarning[] = [];
  readonly resolutions: PathResolution[] = [];
  /** For `onConflict`: the merge behind each blob that has markers. */
  readonly openMerges = new Map<ObjectId, MergeResult<Uint8Array>>();
  readonly style: MarkerStyle;
  private readonly attributes: Attributes;

  constructor(
    private readonly parts: RepositoryParts,
    private readonly options: TreeMergeOptions,
  ) {
    this.attributes = parts.attributes();
    this.style = options.style ?? configuredStyle(parts.config);
  }

  async merge(request: FileMergeRequest): Promise<MergedFile> {
    const { path, blobs, labels, isVirtual } = request;
    const { config, contentMerger } = this.parts;
    if (contentMerger) return this.store(await contentMerger({ path, labels, contents: await this.readAll(blobs) }));

    const attributes = await this.attributes.of(path);
    const driver = chooseDriver(config, attributes.get('merge'), isVirtual);
    const markerSize = (this.options.markerSize ?? markerSizeOf(attributes)) + request.extraMarkerSize;
    if (driver === 'binary') return this.mergeBinary(request, this.options.favor);
    if (typeof driver === 'string') return this.mergeLines(request, driver, markerSize);
    const job = { path, labels, markerSize, contents: await this.readAll(blobs), signal: this.options.signal };
    return this.store(await runDriver(this.parts, driver, job));
  }

  private async mergeLines(request: FileMergeRequest, driver: LineDriver, markerSize: number): Promise<MergedFile> {
    const { path, blobs, labels, isVirtual } = request;
    const options: MergeOptions = {
      ...this.options,
      ...{ path, labels, markerSize, style: this.style, auto: this.options.auto ?? driver === 'auto' },
      // Conflicts between merge bases stay open, so that the final merge sees how each side settled them.
      ...(isVirtual && { favor: undefined, auto: false, strict: false }),
      ...(driver === 'union' && { favor: driver }),
    };
    const result = mergeText(await this.readAll(blobs), options);
    if (!result) return this.mergeBinary(request, options.favor);
    const merged = await this.store(result);
    if (!isVirtual) this.collect(path, result, merged.id);
    return merged;
  }

  private async mergeBinary({ blobs, isVirtual }: FileMergeRequest, favor: MergeOptions['favor']): Promise<MergedFile> {
    // A merged merge base keeps the old content, so that whatever each side chose later counts as a change.
    if (isVirtual) return this.store({ content: await this.read(blobs.base), clean: true });
    if (favor === 'ours' || favor === 'theirs') return { id: blobs[favor], outcome: 'clean' };
    return { id: blobs.ours, outcome: 'binary' };
  }

  private collect(path: string, result: MergeResult<Uint8Array>, id: ObjectId): void {
    for (const warning of result.warnings) this.warnings.push({ path, ...warning });
    for (const { rule, reason, conflict } of result.resolutions) {
      if (rule && reason) this.resolutions.push({ path, rule, reason, lines: conflict.ranges.ours });
    }
    if (!result.clean && this.options.onConflict) this.openMerges.set(id, result);
  }

  private async readAll({ base, ours, theirs }: Versions<ObjectId>): Promise<Versions<Uint8Array>> {
    return { base: await this.read(base), ours: await this.read(ours), theirs: await this.read(theirs) };
  }

  /** The base of a file that both sides added is the empty blob, which the repository need not have. */
  private async read(id: ObjectId): Promise<Uint8Array> {
    return id === this.parts.objects.format.emptyBlob ? new Uint8Array() : readContent(this.parts.objects, 'blob', id);
  }

  private async store({ content, clean }: { content: Uint8Array; clean: boolean }): Promise<MergedFile> {
    return { id: await this.parts.objects.write({ type: 'blob', content }), outcome: clean ? 'clean' : 'conflict' };
  }
}
