export { type ErrorCode, PlaitError } from '../errors.js';
export type { Repository } from './repository.js';
