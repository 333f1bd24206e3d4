import { tally } from '../../../resolve/lexical/lines.js';
import { languageOf } from '../../languages/index.js';
import { LimitPassed } from '../../limits.js';
import type { Parser } from '../../parser.js';
import { type Export, type Links, linksOf, wordsIn } from './links.js';

type Moment = 'before' | 'after';

const otherThan = (moment: Moment): Moment => (moment === 'after' ? 'before' : 'after');

/** Where the versions of changed files come from. */
export interface FileSource {
  /** Empty for a file that is absent, and undefined for one that is not text or is too large. */
  read(moment: Moment): Promise<string | undefined>;
  parser(): Promise<Parser | undefined>;
}

interface ChangedWords {
  readonly added: ReadonlySet<string>;
  readonly fading: ReadonlySet<string>;
}

/** A name that is no longer exported, or that a comment recalls, is still in its file a few times. */
const MAX_RARE_COUNT = 4;

/** The words on the lines of `text` that `other` lacks. */
function wordsOnlyIn(text: string, other: string): Set<string> {
  const shared = new Set(other.split('\n'));
  return new Set(text.split('\n').flatMap((line) => (shared.has(line) ? [] : wordsIn(line))));
}

export function familyOf(path: string): string | undefined {
  return languageOf(path)?.names?.modules?.family;
}

/** A file that differs between two trees. Looking for words is far cheaper than parsing, and rules out most files. */
export class ChangedFile {
  private readonly parsed = new Map<Moment, Links | undefined>();
  private words: ChangedWords | undefined;

  constructor(
    readonly path: string,
    private readonly source: FileSource,
  ) {}

  /** The words on its added lines. */
  async newWords(): Promise<ReadonlySet<string>> {
    this.words ??= await this.compareWords();
    return this.words.added;
  }

  /** The words on its removed lines that may have lost their definition: those on no added line, and the rare ones. */
  async fadingWords(): Promise<ReadonlySet<string>> {
    this.words ??= await this.compareWords();
    return this.words.fading;
  }

  async mentions(name: string): Promise<boolean> {
    return (await this.source.read('after'))?.includes(name) === true;
  }

  /** Undefined if the file cannot be parsed. */
  async links(moment: Moment): Promise<Links | undefined> {
    if (!this.parsed.has(moment)) this.parsed.set(moment, await this.parse(moment));
    return this.parsed.get(moment);
  }

  /** What the file exports at that moment and not at the other. */
  async exportsOnly(moment: Moment): Promise<Export[]> {
    const here = await this.links(moment);
    const there = here && (await this.links(otherThan(moment)));
    if (!there) return [];
    const identityOf = ({ name, owner }: Export): string => `${owner ?? ''} ${name}`;
    const shared = new Set(there.exports.map(identityOf));
    return here.exports.filter((exported) => !shared.has(identityOf(exported)));
  }

  private async compareWords(): Promise<ChangedWords> {
    const [before, after] = [await this.source.read('before'), await this.source.read('after')];
    if (before === undefined || after === undefined) return { added: new Set(), fading: new Set() };
    const added = wordsOnlyIn(after, before);
    const counts = tally(wordsIn(after));
    const isFading = (word: string): boolean => !added.has(word) || (counts.get(word) ?? 0) <= MAX_RARE_COUNT;
    return { added, fading: new Set([...wordsOnlyIn(before, after)].filter(isFading)) };
  }

  private async parse(moment: Moment): Promise<Links | undefined> {
    const text = await this.source.read(moment);
    const parser = text === undefined ? undefined : await this.source.parser();
    const rules = parser?.language.names;
    const tree = rules?.modules && parser?.parse(text ?? '');
    return !rules?.modules || !tree || tree instanceof LimitPassed
      ? undefined
      : linksOf(this.path, tree, rules, rules.modules);
  }
}
