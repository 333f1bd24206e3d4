// The process that `isolated` starts.
import { createWriteStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { deserialize, serialize } from 'node:v8';
import { peakMiB } from './harness.js';

const { moduleUrl, name, args } = deserialize(await buffer(process.stdin));
const value = await (await import(moduleUrl))[name](...args);
createWriteStream('', { fd: 3 }).end(serialize({ value, peakMiB: peakMiB() }));
