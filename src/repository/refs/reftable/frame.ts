// The header that starts a table, and the footer that repeats it and says where the sections are.
import { concatBytes, equalBytes, stringFromUnits } from '../../../text/bytes.js';
import type { ObjectFormat } from '../../../tree/object-format.js';
import { ByteReader } from '../../byte-reader.js';
import { crc32 } from './checksums.js';
import { keyBytes, readUint, uint } from './fields.js';

const MAGIC = 'REFT';
/** Version 2 names its hash. Version 1 is always SHA-1. */
const HASH_IDS = { sha1: 'sha1', sha256: 's256' } as const;
const CRC_BYTES = 4;
const POSITIONS_BYTES = 5 * 8;
/** The position of the object blocks shares a field with the length of their keys. */
const ID_LENGTHS = 32;

export interface Header {
  /** Zero if blocks are not padded. */
  readonly blockSize: number;
  /** The numbers of the first and last transactions in the table. */
  readonly minUpdateIndex: number;
  readonly maxUpdateIndex: number;
}

/** Positions in the file, zero for what is absent. Logs that start the file are at zero too. */
export interface Sections {
  readonly refIndex: number;
  readonly objects: number;
  readonly objectKeyBytes: number;
  readonly objectIndex: number;
  readonly logs: number;
  readonly logIndex: number;
}

export interface Frame extends Header, Sections {
  readonly headerBytes: number;
  readonly footerStart: number;
}

export function writeHeader({ blockSize, minUpdateIndex, maxUpdateIndex }: Header, format: ObjectFormat): Uint8Array {
  const version = format.name === 'sha1' ? 1 : 2;
  const numbers = [uint(1, version), uint(3, blockSize), uint(8, minUpdateIndex), uint(8, maxUpdateIndex)];
  return concatBytes([keyBytes(MAGIC), ...numbers, keyBytes(version === 1 ? '' : HASH_IDS[format.name])]);
}

export function writeFooter(header: Uint8Array, sections: Sections): Uint8Array {
  const { refIndex, objects, objectKeyBytes, objectIndex, logs, logIndex } = sections;
  const positions = [refIndex, objects * ID_LENGTHS + objectKeyBytes, objectIndex, logs, logIndex];
  const checked = concatBytes([header, ...positions.map((position) => uint(8, position))]);
  return concatBytes([checked, uint(CRC_BYTES, crc32(checked))]);
}

export function readFrame(table: Uint8Array, format: ObjectFormat): Frame {
  const reader = new ByteReader(table);
  const number = (width: number): number => readUint(reader.take(width));
  if (stringFromUnits(reader.take(4)) !== MAGIC) throw new Error('it is not a reftable');
  const version = number(1);
  if (version !== 1 && version !== 2) throw new Error(`its version, ${version}, is unknown`);
  const header = { blockSize: number(3), minUpdateIndex: number(8), maxUpdateIndex: number(8) };
  const hashId = version === 1 ? HASH_IDS.sha1 : stringFromUnits(reader.take(4));
  const headerBytes = reader.position;

  const footerStart = table.length - (headerBytes + POSITIONS_BYTES + CRC_BYTES);
  if (footerStart < headerBytes) throw new Error('it is cut off');
  reader.position = footerStart;
  const isRepeated = equalBytes(reader.take(headerBytes), table.subarray(0, headerBytes));
  const [refIndex, objectsField, objectIndex, logs, logIndex] = Array.from({ length: 5 }, () => number(8));
  if (!isRepeated || number(CRC_BYTES) !== crc32(table.subarray(footerStart, -CRC_BYTES))) {
    throw new Error('its footer is wrong or missing');
  }
  if (hashId !== HASH_IDS[format.name]) throw new Error(`its ids are not ${format.name}, as the repository's are`);
  if (!Number.isSafeInteger(header.maxUpdateIndex + 1)) throw new Error('it counts impossibly many updates');
  const objects = { objects: Math.floor(objectsField / ID_LENGTHS), objectKeyBytes: objectsField % ID_LENGTHS };
  return { ...header, ...objects, refIndex, objectIndex, logs, logIndex, headerBytes, footerStart };
}
