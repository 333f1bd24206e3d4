export { type ErrorCode, PlaitError } from './errors.js';
