import { joinPath, parentOf } from '../../tree/paths.js';
import { type Assignment, type AttributeFile, type AttributeRule, parseAttributeFile } from './attribute-file.js';

/** True for `name`, false for `-name`, the text for `name=text`. An unspecified attribute has no entry. */
export type PathAttributes = ReadonlyMap<string, string | boolean>;

/** Reads a `.gitattributes` file, given its path from the top (`docs/.gitattributes`); undefined if there is none. */
export type AttributeFileReader = (path: string) => Promise<Uint8Array | undefined>;

export interface AttributeSources {
  readonly readFromTree: AttributeFileReader;
  /** The system's file, the user's, and the repository's `info/attributes`. */
  readOthers(): Promise<Record<'system' | 'user' | 'info', Uint8Array | undefined>>;
  readonly ignoreCase: boolean;
}

/** The rules of one file. Its patterns see a path without the first `prefixLength` characters: its directory. */
interface Level {
  readonly rules: readonly AttributeRule[];
  readonly prefixLength: number;
}

/** The rules that apply in one directory. `info` overrides all of `levels`, and each level those after it. */
interface Scope {
  readonly info: Level;
  readonly levels: readonly Level[];
  readonly macros: AttributeFile['macros'];
}

const BINARY: readonly Assignment[] = ['diff', 'merge', 'text'].map((name) => [name, false]);

/** Adds the attributes that `decided` lacks. Of two assignments the later wins, and a macro that is set expands. */
function decide(decided: Map<string, Assignment[1]>, assignments: readonly Assignment[], { macros }: Scope): void {
  const pending = [...assignments];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [name, value] = next;
    if (decided.has(name)) continue;
    decided.set(name, value);
    if (value === true) pending.push(...(macros.get(name) ?? []));
  }
}

/** The attributes of paths. It reads each file only once, so make a new one for each operation. */
export class Attributes {
  private readonly scopes = new Map<string, Promise<Scope>>();

  constructor(private readonly sources: AttributeSources) {}

  async of(path: string): Promise<PathAttributes> {
    const scope = await this.scopeOf(parentOf(path));
    const decided = new Map<string, Assignment[1]>();
    for (const { rules, prefixLength } of [scope.info, ...scope.levels]) {
      const pathFromFile = path.slice(prefixLength);
      for (const rule of rules.toReversed()) if (rule.matches(pathFromFile)) decide(decided, rule.assignments, scope);
    }
    for (const [name, value] of decided) if (value === undefined) decided.delete(name);
    return decided as PathAttributes;
  }

  private scopeOf(directory: string): Promise<Scope> {
    const scope = this.scopes.get(directory) ?? (directory === '' ? this.readTopScope() : this.readScope(directory));
    this.scopes.set(directory, scope);
    return scope;
  }

  private async readFile(directory: string): Promise<AttributeFile> {
    const content = await this.sources.readFromTree(joinPath(directory, '.gitattributes'));
    return parseAttributeFile(content, this.sources.ignoreCase);
  }

  /** Only the files that apply to the whole tree may define macros. */
  private async readTopScope(): Promise<Scope> {
    const others = await this.sources.readOthers();
    const [system, user, info] = [others.system, others.user, others.info].map((content) =>
      parseAttributeFile(content, this.sources.ignoreCase),
    );
    const top = await this.readFile('');
    const macros = new Map([['binary', BINARY], ...system.macros, ...user.macros, ...top.macros, ...info.macros]);
    const level = ({ rules }: AttributeFile): Level => ({ rules, prefixLength: 0 });
    return { info: level(info), levels: [top, user, system].map(level), macros };
  }

  private async readScope(directory: string): Promise<Scope> {
    // Awaited first, so that the call stack does not grow with the depth of the directory.
    const { rules } = await this.readFile(directory);
    const outer = await this.scopeOf(parentOf(directory));
    if (rules.length === 0) return outer;
    return { ...outer, levels: [{ rules, prefixLength: directory.length + 1 }, ...outer.levels] };
  }
}
