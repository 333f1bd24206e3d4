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

export function familyOf(path: string): string | undefined {
  return languageOf(path)?.names?.modules?.family;
}

/** A file that differs between two trees. Looking for words is far cheaper than parsing, and rules out most files. */
export class ChangedFile {
  private readonly parsed = new Map<Moment, Links | undefined>();

  constructor(
    readonly path: string,
    private readonly source: FileSource,
  ) {}

  /** True if one of these names is on a line that the file has at that moment and not at the other. */
  async hasOwnLine(moment: Moment, names: ReadonlySet<string>): Promise<boolean> {
    const here = await this.source.read(moment);
    const there = here && (await this.source.read(otherThan(moment)));
    if (!here || there === undefined) return false;
    const shared = new Set(there.split('\n'));
    const words = new Set([...names].flatMap(wordsIn));
    return here.split('\n').some((line) => !shared.has(line) && wordsIn(line).some((word) => words.has(word)));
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
