/** Who, and when. */
export interface Signature {
  readonly name: string;
  readonly email: string;
  /** Seconds since 1970. */
  readonly timestamp: number;
  /** Minutes behind UTC, as `Date.getTimezoneOffset` and isomorphic-git count them. */
  readonly timezoneOffset: number;
}

export interface Identity {
  /** Fields not `given` come from the environment, then the settings, then the clock. Throws `no-identity`. */
  signature(role: 'author' | 'committer', given?: Partial<Signature>): Signature;
}

/** As in a commit or a reflog: `Name <email> 1700000000 +0100`. */
export function formatSignature({ name, email, timestamp, timezoneOffset }: Signature): string {
  const minutes = Math.abs(timezoneOffset);
  const zone = String(Math.floor(minutes / 60) * 100 + (minutes % 60)).padStart(4, '0');
  return `${name} <${email}> ${timestamp} ${timezoneOffset > 0 ? '-' : '+'}${zone}`;
}
