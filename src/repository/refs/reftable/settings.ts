import { badSetting, type Config } from '../../config/config.js';
import { lockTimeout } from '../ref-store.js';

export interface ReftableSettings {
  readonly blockSize: number;
  readonly restartInterval: number;
  readonly indexesObjects: boolean;
  /** How many times larger than the next each table is kept. */
  readonly geometricFactor: number;
  readonly lockTimeout: number;
}

export function reftableSettings(config: Config): ReftableSettings {
  function bounded(key: string, { usual, most }: { usual: number; most: number }): number {
    const value = config.integer(key) || usual;
    if (value < 0 || value > most) throw badSetting(key, String(value), `from 0 to ${most}`);
    return value;
  }
  return {
    blockSize: bounded('reftable.blockSize', { usual: 4096, most: 0xffffff }),
    restartInterval: bounded('reftable.restartInterval', { usual: 16, most: 0xffff }),
    indexesObjects: config.boolean('reftable.indexObjects') ?? true,
    geometricFactor: bounded('reftable.geometricFactor', { usual: 2, most: 0xff }),
    lockTimeout: lockTimeout(config, 'reftable.lockTimeout'),
  };
}
