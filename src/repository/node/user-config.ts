import fs from 'node:fs';
import type { Config } from '../config/config.js';
import { loadConfig } from '../config/load-config.js';
import { nodeHost } from './node-host.js';

/** The settings that hold outside any repository: the system's, the user's and the environment's. */
export async function loadUserConfig(): Promise<Config> {
  return loadConfig({ ...(await nodeHost.connect(fs, '/')), env: nodeHost.env }, []);
}
