// The conversions between a blob and its file in the work tree, as gitattributes(5) describes them.
import { PlaitError } from '../../errors.js';
import { equalBytes } from '../../text/bytes.js';
import type { Attributes, PathAttributes } from '../attributes/attributes.js';
import type { RepositoryParts } from '../repository.js';
import { endingRule, toRepositoryEndings, toWorkTreeEndings } from './line-endings.js';

/** Both directions of one conversion. */
export interface Conversion {
  toWorkTree(content: Uint8Array): Promise<Uint8Array> | Uint8Array;
  /** `committed` is the version that `content` descends from, if there is one. */
  toRepository(content: Uint8Array, committed: Uint8Array | undefined): Promise<Uint8Array> | Uint8Array;
}

function encodingOf(attributes: PathAttributes): string | undefined {
  const name = attributes.get('working-tree-encoding');
  return typeof name === 'string' && !/^(?:utf-?8)?$/i.test(name) ? name : undefined;
}

/** Converts files as their attributes say. What few repositories need is loaded on first use. */
export class Converter {
  constructor(
    private readonly parts: RepositoryParts,
    private readonly attributes: Attributes,
    private readonly onWindows: boolean,
  ) {}

  async toWorkTree(path: string, blob: Uint8Array): Promise<Uint8Array> {
    let content = blob;
    for (const conversion of await this.conversionsOf(path)) content = await conversion.toWorkTree(content);
    return content;
  }

  /** What `git add` would store. */
  async toRepository(path: string, file: Uint8Array, committed?: Uint8Array): Promise<Uint8Array> {
    let content = file;
    for (const conversion of (await this.conversionsOf(path)).reverse()) {
      content = await conversion.toRepository(content, committed);
    }
    return content;
  }

  /** Whether `file` holds no edit to `blob`. */
  async isCheckoutOf(path: string, file: Uint8Array, blob: Uint8Array): Promise<boolean> {
    try {
      if (equalBytes(await this.toRepository(path, file, blob), blob)) return true;
    } catch (error) {
      // A file that is not in its declared encoding is simply an edited one.
      if (!(error instanceof PlaitError) || error.code !== 'invalid-argument') throw error;
    }
    // Not every blob survives the trip, as one with CRLF under `text`. A filter is not asked, since it might download.
    return !(await this.filterOf(path)) && equalBytes(file, await this.toWorkTree(path, blob));
  }

  /** A blob as it would be stored under today's attributes. */
  async renormalize(path: string, blob: Uint8Array): Promise<Uint8Array> {
    return this.toRepository(path, await this.toWorkTree(path, blob));
  }

  async converts(path: string): Promise<boolean> {
    return (await this.conversionsOf(path)).length > 0;
  }

  /** Git ignores a filter that no setting defines. */
  async filterOf(path: string): Promise<string | undefined> {
    const name = (await this.attributes.of(path)).get('filter');
    const isDefined = (key: string): boolean => this.parts.config.get(`filter.${name}.${key}`) !== undefined;
    return typeof name === 'string' && ['clean', 'smudge', 'process', 'required'].some(isDefined) ? name : undefined;
  }

  /** In the order of a checkout. */
  private async conversionsOf(path: string): Promise<Conversion[]> {
    const { parts } = this;
    const attributes = await this.attributes.of(path);
    const rule = endingRule(attributes, parts.config, this.onWindows);
    const encoding = encodingOf(attributes);
    const filter = await this.filterOf(path);
    const conversions: Conversion[] = [];
    if (attributes.get('ident') === true) conversions.push((await import('./ident.js')).identConversion(parts.objects));
    if (rule) {
      conversions.push({
        toWorkTree: (content) => toWorkTreeEndings(content, rule),
        toRepository: (content, committed) => toRepositoryEndings(content, rule, committed),
      });
    }
    if (encoding) conversions.push(await (await import('./encoding.js')).encodingConversion(parts, path, encoding));
    if (filter) conversions.push((await import('./filter.js')).filterConversion(parts, path, filter));
    return conversions;
  }
}
