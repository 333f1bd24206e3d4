export type { ConflictChange, ConflictedFile, ConflictStatus, Operation, UnmergedPath } from './conflict-types.js';
