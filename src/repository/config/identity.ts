import { invalidArgument } from '../../arguments.js';
import { PlaitError } from '../../errors.js';
import type { Environment } from '../host.js';
import type { Config } from './config.js';

/** Who made a commit, and when. */
export interface Signature {
  readonly name: string;
  readonly email: string;
  /** Seconds since 1970. */
  readonly timestamp: number;
  /** Minutes behind UTC, as `Date.getTimezoneOffset` and isomorphic-git count them. */
  readonly timezoneOffset: number;
}

type Role = 'author' | 'committer';
type Moment = Pick<Signature, 'timestamp' | 'timezoneOffset'>;

const ZONE_AT_END = /(?<=[\d ])(?:Z|UTC|GMT)$|(?<=:\d\d| |\.\d+)([-+])(\d\d):?(\d\d)?$/;
const MINUTES_IN_A_DAY = 24 * 60;

/** As git stores it: `1700000000 +0100`. */
export function formatDate({ timestamp, timezoneOffset }: Moment): string {
  const minutes = Math.abs(timezoneOffset);
  const zone = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
  return `${timestamp} ${timezoneOffset > 0 ? '-' : '+'}${zone}`;
}

/** As in a commit or a reflog: `Name <email> 1700000000 +0100`. */
export function formatSignature(signature: Signature): string {
  return `${signature.name} <${signature.email}> ${formatDate(signature)}`;
}

function localMoment(date: Date): Moment {
  return { timestamp: Math.floor(date.getTime() / 1000), timezoneOffset: date.getTimezoneOffset() };
}

/** Reads the three forms that git documents: its own, RFC 2822 and ISO 8601. */
function parseDate(text: string): Moment | undefined {
  const zone = ZONE_AT_END.exec(text);
  const [, sign = '+', hours = '00', minutes = '00'] = zone ?? [];
  const clock = text.slice(0, zone?.index).trim();
  const seconds = /^(?:@\d+|\d{9,})$/.test(clock) ? Number(clock.replace('@', '')) : undefined;
  if (seconds === undefined && !/\d:\d\d/.test(clock)) return undefined;
  const spelled = clock.replace(/(?<=\d)T/, ' ') + (zone ? ` GMT${sign}${hours}${minutes}` : '');
  const date = new Date(seconds === undefined ? spelled : seconds * 1000);
  if (!(date.getTime() >= 0)) return undefined;
  const offset = Number(hours) * 60 + Number(minutes);
  return { ...localMoment(date), ...(zone && { timezoneOffset: sign === '+' ? 0 - offset : offset }) };
}

/** Drops what would break a signature's syntax, and the punctuation that git trims from its ends. A dot stays: `Jr.` */
function cleaned(text: string): string {
  return text.replace(/^[\0- ,:;<>"\\']+|[\0- ,:;<>"\\']+$|[\0\n<>]/g, '');
}

/** Reads what `formatSignature` writes, tidied as git tidies an author that it reuses. Undefined if it has no address. */
export function parseSignature(text: string): Signature | undefined {
  const [, name, email, date] = /^([^<]*)<([^>]*)>(.*)/s.exec(text) ?? [];
  if (date === undefined) return undefined;
  const moment = parseDate(`@${date.trim()}`) ?? { timestamp: 0, timezoneOffset: 0 };
  return { name: cleaned(name), email: cleaned(email), ...moment };
}

function checkGiven(role: Role, { name, email, timestamp, timezoneOffset }: Partial<Signature>): void {
  for (const [field, text] of Object.entries({ name, email })) {
    if (text !== undefined && typeof text !== 'string') throw invalidArgument(`${role}.${field}`, 'a string', text);
  }
  if (timestamp !== undefined && !(Number.isSafeInteger(timestamp) && timestamp >= 0)) {
    throw invalidArgument(`${role}.timestamp`, 'whole seconds since 1970', timestamp);
  }
  if (timezoneOffset === undefined) return;
  if (!Number.isInteger(timezoneOffset) || Math.abs(timezoneOffset) >= MINUTES_IN_A_DAY) {
    throw invalidArgument(`${role}.timezoneOffset`, 'whole minutes, less than a day', timezoneOffset);
  }
}

/** Who the user is. Unlike git, it never makes up an address from the names of the account and the machine. */
export class Identity {
  constructor(
    private readonly config: Config,
    private readonly env: Environment,
  ) {}

  /** Fields not `given` come from the environment, then the settings, then the clock. Throws `no-identity`. */
  signature(role: Role, given: Partial<Signature> = {}): Signature {
    checkGiven(role, given);
    const name = cleaned(given.name ?? this.lookUp(role, 'name') ?? '');
    const email = given.email ?? this.lookUp(role, 'email');
    if (name === '' || email === undefined) {
      const advice = `Run 'git config --global user.name "Your Name"' and 'git config --global user.email you@example.com'; a program can pass the option '${role}'.`;
      throw new PlaitError('no-identity', `The ${role}'s ${name === '' ? 'name' : 'email'} is not known. ${advice}`);
    }
    const moment = given.timestamp === undefined ? this.moment(role) : localMoment(new Date(given.timestamp * 1000));
    const timezoneOffset = given.timezoneOffset ?? moment.timezoneOffset;
    return { name, email: cleaned(email), timestamp: moment.timestamp, timezoneOffset };
  }

  /** The author and the committer. As in isomorphic-git, a given author stands in for an unknown committer. */
  people({ author, committer }: Partial<Record<Role, Partial<Signature>>>): Record<Role, Signature> {
    const isKnown = committer?.name !== undefined || this.lookUp('committer', 'name') !== undefined;
    const signed = this.signature('author', author);
    return {
      author: signed,
      committer: this.signature('committer', isKnown || !author ? committer : { ...signed, ...committer }),
    };
  }

  /** A fast-forward needs no identity, so a reflog takes what is known. */
  forReflog(): Signature {
    const name = cleaned(this.lookUp('committer', 'name') ?? '') || 'unknown';
    return this.signature('committer', { name, email: this.lookUp('committer', 'email') ?? '' });
  }

  private lookUp(role: Role, field: 'name' | 'email'): string | undefined {
    const { config, env } = this;
    const configured = config.get(`${role}.${field}`) || config.get(`user.${field}`);
    const fallback = field === 'email' && !config.boolean('user.useConfigOnly') ? env.EMAIL : undefined;
    return env[`GIT_${role}_${field}`.toUpperCase()] ?? configured ?? fallback;
  }

  private moment(role: Role): Moment {
    const variable = `GIT_${role.toUpperCase()}_DATE`;
    const text = this.env[variable]?.trim();
    const moment = text ? parseDate(text) : localMoment(new Date());
    if (moment) return moment;
    throw new PlaitError(
      'bad-config',
      `${variable} is '${text}', which is not a date. Write it as 2030-01-31T12:00:00Z.`,
    );
  }
}
