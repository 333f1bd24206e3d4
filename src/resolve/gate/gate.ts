// Every resolution passes here, whichever rule proposed it: it is put into the whole file, and that is parsed.
import { SIDES, type Side } from '../../diff3/versions.js';
import { type DecodedFile, textAt } from '../decoded-file.js';
import { isJson } from '../lexical/json.js';
import type { Syntax } from '../syntax.js';
import { checkAgainst, type Finding, isSameFinding } from './findings.js';
import { jsonOutline } from './json-outline.js';
import { fillersFor, previewRegions, type Settled } from './preview.js';

export type Check = (text: string) => Finding[];

/** Bounds the work of one call: a few seconds of parsing. Any file that has a parser can be checked several times. */
const MAX_CHARACTERS = 16 * 2 ** 20;
const REMEMBERED_TEXTS = 16;

const parserChecks = /* @__PURE__ */ new WeakMap<DecodedFile, { syntax: Syntax; check: Check | undefined }>();

/** The same text comes up again and again: as the plan, as a filler's result, and for the warnings. */
function remembering(check: Check): Check {
  const answers = new Map<string, Finding[]>();
  return (text) => {
    const findings = answers.get(text) ?? check(text);
    if (answers.size >= REMEMBERED_TEXTS) answers.clear();
    answers.set(text, findings);
    return findings;
  };
}

/** Checks merged texts of this file with its parser. Undefined if it has none. */
export function parserCheck(file: DecodedFile, syntax: Syntax | undefined): Check | undefined {
  if (!syntax) return undefined;
  if (parserChecks.get(file)?.syntax !== syntax) {
    const parser = syntax.forPath(file.path);
    parserChecks.set(file, { syntax, check: parser && remembering(checkAgainst(file.texts, parser.outline)) });
  }
  return parserChecks.get(file)?.check;
}

function jsonCheck({ texts }: DecodedFile): Check | undefined {
  const valid = SIDES.map((side) => texts[side]).filter(isJson);
  return valid.length > 0
    ? checkAgainst({ ...texts, ours: valid[0], theirs: valid[valid.length - 1] }, jsonOutline)
    : undefined;
}

/** Judges resolutions of one file's conflicts, beside those that are `settled` already. */
export class Gate {
  private readonly checks: Check[];
  private parsed = 0;

  constructor(
    private readonly file: DecodedFile,
    syntax: Syntax | undefined,
    private readonly settled: Settled = new Map(),
  ) {
    // A parser of JSON may allow comments and trailing commas, which a file without them must not gain.
    this.checks = [parserCheck(file, syntax), jsonCheck(file)].filter((check) => check !== undefined);
  }

  get isExhausted(): boolean {
    return this.parsed > MAX_CHARACTERS;
  }

  /** True if the resolutions break nothing, whichever side later fills the conflicts that stay open. */
  passes(proposed: Settled): boolean {
    return this.fillers(proposed).every((filler) => this.caused(proposed, filler).length === 0);
  }

  /** What the resolutions break, whichever side later fills the conflicts that stay open. */
  certainFault(proposed: Settled): Finding | undefined {
    const [first, second] = this.fillers(proposed);
    const caused = this.caused(proposed, first);
    if (!second || caused.length === 0) return caused[0];
    const otherwise = this.caused(proposed, second);
    return caused.find((finding) => otherwise.some((other) => isSameFinding(finding, other)));
  }

  private fillers(proposed: Settled): readonly Side[] {
    return this.checks.length > 0 ? fillersFor(this.file, new Map([...this.settled, ...proposed])) : ['ours'];
  }

  private findings(proposed: Settled, filler: Side): Finding[] {
    if (this.checks.length === 0) return [];
    const text = previewRegions(this.file, new Map([...this.settled, ...proposed]), filler).join('');
    this.parsed += text.length;
    return this.checks.flatMap((check) => check(text));
  }

  /** Leaves out what is just as wrong with our lines and with theirs in these places, since it lies elsewhere. */
  private caused(proposed: Settled, filler: Side): Finding[] {
    const found = this.findings(proposed, filler);
    // One syntax error cannot be told from another, and would hide every other finding.
    if (found.length === 0 || found.some(({ kind }) => kind === 'syntax-error')) return found;
    const withSides = SIDES.map((side) => {
      const taken = [...proposed.keys()].map((ranges) => [ranges, textAt(this.file, side, ranges[side])] as const);
      return this.findings(new Map(taken), filler);
    });
    return found.filter((finding) => !withSides.every((all) => all.some((other) => isSameFinding(finding, other))));
  }
}
