// Git's pkt-line format: four hexadecimal digits give a packet's length, themselves included, and 0000 ends a list.
import { PlaitError } from '../../errors.js';
import { concatBytes } from '../../text/bytes.js';
import { pathFromBytes, pathToBytes } from '../../tree/paths.js';
import type { Conversation } from '../host.js';

const HEADER_BYTES = 4;
const MAX_PACKET_BYTES = 65_520;

export function protocolError(fault: string): PlaitError {
  return new PlaitError('program-failed', `It ${fault}.`);
}

/** Exchanges lists of packets with a program. */
export class PacketChannel {
  private unread: Uint8Array = new Uint8Array();

  constructor(private readonly program: Pick<Conversation, 'read' | 'write'>) {}

  sendLines(lines: readonly string[]): void {
    this.send(lines.map((line) => pathToBytes(`${line}\n`)));
  }

  sendContent(content: Uint8Array): void {
    const size = MAX_PACKET_BYTES - HEADER_BYTES;
    const count = Math.ceil(content.length / size);
    this.send(Array.from({ length: count }, (_, at) => content.subarray(at * size, (at + 1) * size)));
  }

  async receiveLines(): Promise<string[]> {
    return (await this.receive()).map((packet) => pathFromBytes(packet).replace(/\n$/, ''));
  }

  async receiveContent(): Promise<Uint8Array> {
    return concatBytes(await this.receive());
  }

  private send(packets: readonly Uint8Array[]): void {
    const header = (length: number): Uint8Array => pathToBytes(length.toString(16).padStart(HEADER_BYTES, '0'));
    for (const packet of packets) this.program.write(concatBytes([header(HEADER_BYTES + packet.length), packet]));
    this.program.write(header(0));
  }

  private async receive(): Promise<Uint8Array[]> {
    const packets: Uint8Array[] = [];
    while (true) {
      const digits = pathFromBytes(await this.take(HEADER_BYTES));
      const length = /^[0-9a-f]{4}$/i.test(digits) ? Number.parseInt(digits, 16) : -1;
      if (length === 0) return packets;
      if (length < HEADER_BYTES || length > MAX_PACKET_BYTES)
        throw protocolError('sent something that is not a packet');
      packets.push(await this.take(length - HEADER_BYTES));
    }
  }

  private async take(length: number): Promise<Uint8Array> {
    while (this.unread.length < length) {
      const piece = await this.program.read();
      if (!piece) throw protocolError('ended before it had answered');
      this.unread = concatBytes([this.unread, piece]);
    }
    const taken = this.unread.subarray(0, length);
    this.unread = this.unread.subarray(length);
    return taken;
  }
}
