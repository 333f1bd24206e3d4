// What `plait-merge/git` exports on every host.
export { type ErrorCode, PlaitError } from '../errors.js';
export type { Signature } from './config/identity.js';
export type { FileSystem } from './fs/calls.js';
export * from './merge-commits-api.js';
export type { OpenOptions } from './opening/open.js';
export type { Repository } from './repository.js';
export * from './workflow/api.js';
