import { zlibSync } from 'fflate';
import { concatBytes } from '../../../text/bytes.js';
import type { ObjectFormat } from '../../../tree/object-format.js';
import { badSetting } from '../../config/config.js';
import { BLOCK, BlockBuilder } from './block.js';
import { varint } from './fields.js';
import { writeFooter, writeHeader } from './frame.js';
import { ObjectRecords } from './object-records.js';
import { idsIn, type RefRecord, type TableRecord } from './records.js';
import type { ReftableSettings } from './settings.js';

/** The format asks for an index from these numbers of blocks on. */
const INDEXED_FROM = { refs: 4, objects: 2, logs: 2 };

export interface TableContent {
  readonly minUpdateIndex: number;
  readonly maxUpdateIndex: number;
  /** Each sorted by key. */
  readonly refs: readonly RefRecord[];
  readonly logs: readonly TableRecord[];
}

interface WrittenBlock {
  readonly position: number;
  readonly records: readonly TableRecord[];
}

class BlockWriter {
  private readonly pieces: Uint8Array[] = [];
  private length = 0;
  /** What the last block lacks of the block size. It is written only if an aligned block follows. */
  private padding = 0;

  constructor(
    private readonly header: Uint8Array,
    private readonly settings: ReftableSettings,
  ) {}

  writeBlocks(kind: number, records: readonly TableRecord[]): WrittenBlock[] {
    const blocks: WrittenBlock[] = [];
    for (let next = 0; next < records.length; ) {
      const lead = this.length === 0 ? this.header : new Uint8Array();
      const block = new BlockBuilder({ ...this.settings, kind, lead });
      while (next < records.length && block.add(records[next])) next++;
      if (block.records.length === 0) throw this.blocksTooSmall();
      blocks.push({ position: this.append(block), records: block.records });
    }
    return blocks;
  }

  /** Writes levels of index until one block covers all. Returns its position, or zero if no index is needed. */
  writeIndex(blocks: readonly WrittenBlock[], indexedFrom: number): number {
    if (blocks.length < indexedFrom) return 0;
    let level = blocks;
    while (level.length > 1) {
      const lastKeys = level.map(({ position, records }) => ({
        key: records[records.length - 1].key,
        type: 0,
        value: varint(position),
      }));
      level = this.writeBlocks(BLOCK.index, lastKeys);
      if (level.length === lastKeys.length) throw this.blocksTooSmall();
    }
    return level[0].position;
  }

  finish(footer: Uint8Array): Uint8Array {
    return concatBytes([...(this.length === 0 ? [this.header] : this.pieces), footer]);
  }

  private append(block: BlockBuilder): number {
    const { head, body } = block.finish();
    const isLog = block.shape.kind === BLOCK.logs;
    const padding = new Uint8Array(isLog ? 0 : this.padding);
    const stored = isLog ? zlibSync(body) : body;
    const position = this.length + padding.length;
    this.pieces.push(padding, head, stored);
    this.length = position + head.length + stored.length;
    this.padding = isLog ? 0 : this.settings.blockSize - head.length - stored.length;
    return position;
  }

  private blocksTooSmall(): Error {
    const expected = "large enough for a ref's name and its reflog entry";
    return badSetting('reftable.blockSize', String(this.settings.blockSize), expected);
  }
}

function objectRecords(refs: readonly RefRecord[], blocks: readonly WrittenBlock[], blockSize: number): TableRecord[] {
  const objects = new ObjectRecords();
  let next = 0;
  for (const { position, records } of blocks) {
    for (const id of refs.slice(next, next + records.length).flatMap(idsIn)) objects.add(id, position);
    next += records.length;
  }
  return objects.records(blockSize);
}

export function writeTable(content: TableContent, format: ObjectFormat, settings: ReftableSettings): Uint8Array {
  const { blockSize } = settings;
  const header = writeHeader({ ...content, blockSize }, format);
  const writer = new BlockWriter(header, settings);

  const refs = content.refs.map(({ key, type, updateIndex, value }) => ({
    key,
    type,
    value: concatBytes([varint(updateIndex - content.minUpdateIndex), value]),
  }));
  const refBlocks = writer.writeBlocks(BLOCK.refs, refs);
  const refIndex = writer.writeIndex(refBlocks, INDEXED_FROM.refs);

  const objects = refIndex !== 0 && settings.indexesObjects ? objectRecords(content.refs, refBlocks, blockSize) : [];
  const objectBlocks = writer.writeBlocks(BLOCK.objects, objects);
  const objectIndex = writer.writeIndex(objectBlocks, INDEXED_FROM.objects);

  const logBlocks = writer.writeBlocks(BLOCK.logs, content.logs);
  const logIndex = writer.writeIndex(logBlocks, INDEXED_FROM.logs);

  const sections = {
    refIndex,
    objects: objectBlocks[0]?.position ?? 0,
    objectKeyBytes: objects[0]?.key.length ?? 0,
    objectIndex,
    logs: logBlocks[0]?.position ?? 0,
    logIndex,
  };
  return writer.finish(writeFooter(header, sections));
}
