// The long-running filter protocol of gitattributes(5), by which one program converts many files.
import { ignoreFailure } from '../fs/failures.js';
import type { Conversation } from '../host.js';
import { PacketChannel, protocolError } from './packets.js';

export type Direction = 'clean' | 'smudge';

interface Session {
  readonly program: Conversation;
  readonly channel: PacketChannel;
  readonly capabilities: Set<string>;
}

async function shakeHands({ channel, capabilities }: Session): Promise<void> {
  channel.sendLines(['git-filter-client', 'version=2']);
  const [welcome, version] = await channel.receiveLines();
  if (welcome !== 'git-filter-server' || version !== 'version=2')
    throw protocolError("does not speak git's filter protocol");
  channel.sendLines(['capability=clean', 'capability=smudge']);
  for (const line of await channel.receiveLines()) capabilities.add(line.replace('capability=', ''));
}

/** An empty list leaves the status as it was. */
async function receiveStatus(channel: PacketChannel, earlier?: string): Promise<string | undefined> {
  const line = (await channel.receiveLines()).findLast((text) => text.startsWith('status='));
  return line?.slice('status='.length) ?? earlier;
}

/** Starts with its first file, and again after a crash. */
export class FilterProcess {
  private session: Session | undefined;
  private lastRequest: Promise<unknown> = Promise.resolve();

  constructor(private readonly start: () => Promise<Conversation>) {}

  /** Undefined if the filter does not offer this direction. Requests take turns. */
  convert(direction: Direction, path: string, content: Uint8Array): Promise<Uint8Array | undefined> {
    const request = this.lastRequest.then(() => this.request(direction, path, content));
    this.lastRequest = request.catch(ignoreFailure);
    return request;
  }

  async close(): Promise<void> {
    const program = this.session?.program;
    this.session = undefined;
    program?.endInput();
    await program?.exit.catch(ignoreFailure);
  }

  private async connect(): Promise<Session> {
    if (this.session) return this.session;
    const program = await this.start();
    this.session = { program, channel: new PacketChannel(program), capabilities: new Set() };
    await shakeHands(this.session);
    return this.session;
  }

  private async request(direction: Direction, path: string, content: Uint8Array): Promise<Uint8Array | undefined> {
    let status: string | undefined;
    try {
      const { channel, capabilities } = await this.connect();
      if (!capabilities.has(direction)) return undefined;
      channel.sendLines([`command=${direction}`, `pathname=${path}`]);
      channel.sendContent(content);
      status = await receiveStatus(channel);
      if (status === 'success') {
        const converted = await channel.receiveContent();
        status = await receiveStatus(channel, status);
        if (status === 'success') return converted;
      }
      if (status === 'abort') capabilities.delete(direction);
      else if (status !== 'error') throw protocolError('answered with no known status');
    } catch (error) {
      this.session?.program.kill();
      this.session = undefined;
      throw error;
    }
    throw protocolError(`answered '${status}'`);
  }
}
