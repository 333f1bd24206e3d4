import type { Versions } from '../../diff3/versions.js';
import { PlaitError } from '../../errors.js';
import type { Attributes, PathAttributes } from '../../repository/attributes/attributes.js';
import { lfsSize } from '../../repository/convert/lfs-pointer.js';
import type { RepositoryParts } from '../../repository/repository.js';
import { type MergeOptions, merge } from '../../resolve/merge.js';
import { equalBytes } from '../../text/bytes.js';
import type { MarkerStyle, MergeResult } from '../../text/types.js';
import type { FileMergeRequest, MergedFile } from '../../tree/merge/context.js';
import type { ObjectId } from '../../tree/object-store.js';
import { readContent } from '../../tree/read-object.js';
import { chooseDriver, type LineDriver, runDriver } from './drivers.js';
import { markerSizeOf } from './marker-size.js';
import { type MergeParsers, wantsParsers } from './parsers.js';
import type { Renormalizer } from './renormalize.js';
import { configuredStyle } from './settings.js';
import type { PathResolution, PathWarning, TreeMergeOptions } from './types.js';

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
    private readonly renormalize: Renormalizer | undefined,
    private readonly parsers: MergeParsers,
  ) {
    this.attributes = parts.attributes();
    this.style = options.style ?? configuredStyle(parts.config);
  }

  async merge(request: FileMergeRequest): Promise<MergedFile> {
    const { path, labels, isVirtual } = request;
    const { config, contentMerger } = this.parts;
    if (contentMerger) return this.store(await contentMerger({ path, labels, contents: await this.readAll(request) }));

    const attributes = await this.attributes.of(path);
    const driver = chooseDriver(config, attributes.get('merge'), isVirtual);
    const markerSize = (this.options.markerSize ?? markerSizeOf(attributes)) + request.extraMarkerSize;
    const isWhole = driver === 'binary' || (typeof driver === 'string' && (await this.isInLfs(request, attributes)));
    if (isWhole) return this.mergeBinary(request, this.options.favor);
    if (typeof driver === 'string') return this.mergeLines(request, driver, markerSize);
    const job = { path, labels, markerSize, contents: await this.readAll(request), signal: this.options.signal };
    return this.store(await runDriver(this.parts, driver, job));
  }

  async differOnlyInForm(path: string, a: ObjectId, b: ObjectId): Promise<boolean> {
    const { renormalize } = this;
    if (!renormalize) return false;
    return equalBytes(await renormalize(path, await this.read(a)), await renormalize(path, await this.read(b)));
  }

  private optionsFor(
    { path, labels, isVirtual }: FileMergeRequest,
    driver: LineDriver,
    markerSize: number,
  ): MergeOptions {
    const { favor, auto, strict, syntax } = this.options;
    // After a spread, V8 would make a new hidden class for each file's options, which slows all that reads them.
    return Object.assign({}, this.options, {
      path,
      labels,
      markerSize,
      style: this.style,
      // Conflicts between merge bases stay open, so that the final merge sees how each side settled them.
      favor: driver === 'union' ? driver : isVirtual ? undefined : favor,
      auto: !isVirtual && (auto ?? driver === 'auto'),
      strict: !isVirtual && strict,
      syntax: isVirtual ? undefined : syntax,
    });
  }

  private async mergeLines(request: FileMergeRequest, driver: LineDriver, markerSize: number): Promise<MergedFile> {
    const { path, isVirtual } = request;
    const options = this.optionsFor(request, driver, markerSize);
    const contents = await this.readAll(request);
    const result =
      isVirtual || !wantsParsers(options)
        ? mergeText(contents, options)
        : await this.parsers.mergeFile(path, (syntax) => mergeText(contents, { ...options, syntax }));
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

  private async readAll({ path, blobs }: FileMergeRequest): Promise<Versions<Uint8Array>> {
    const read = async (id: ObjectId): Promise<Uint8Array> => {
      const content = await this.read(id);
      return this.renormalize && content.length > 0 ? this.renormalize(path, content) : content;
    };
    return { base: await read(blobs.base), ours: await read(blobs.ours), theirs: await read(blobs.theirs) };
  }

  /** Lines of two pointers could only combine into a pointer to nothing. */
  private async isInLfs({ blobs }: FileMergeRequest, attributes: PathAttributes): Promise<boolean> {
    if (attributes.get('filter') !== 'lfs') return false;
    return lfsSize(await this.read(blobs.ours)) !== undefined || lfsSize(await this.read(blobs.theirs)) !== undefined;
  }

  /** The base of a file that both sides added is the empty blob, which the repository need not have. */
  private async read(id: ObjectId): Promise<Uint8Array> {
    return id === this.parts.objects.format.emptyBlob ? new Uint8Array() : readContent(this.parts.objects, 'blob', id);
  }

  private async store({ content, clean }: { content: Uint8Array; clean: boolean }): Promise<MergedFile> {
    return { id: await this.parts.objects.write({ type: 'blob', content }), outcome: clean ? 'clean' : 'conflict' };
  }
}
