// Windows' own Node, run by Wine in a configuration that lasts for one run of the tests.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { plaitPath } from '../support/run.js';

const NODE_PACKAGE = 'nodejs=20';

/** Wine shows the whole disk as drive Z. */
export const onWindows = (path: string) => `Z:${path.replaceAll('/', '\\')}`;

function downloadNode(directory: string) {
  const prefix = join(directory, 'node');
  const source = ['--override-channels', '--channel', 'conda-forge', '--platform', 'win-64', '--no-deps'];
  const { status } = spawnSync('micromamba', ['create', '--yes', '--prefix', prefix, ...source, NODE_PACKAGE]);
  if (status === 0) return join(prefix, 'node.exe');
  fs.rmSync(directory, { recursive: true, force: true });
  throw new Error(
    `Cannot fetch conda-forge's ${NODE_PACKAGE} with micromamba. Install micromamba, or set WINDOWS_NODE to a node.exe.`,
  );
}

export function startWine() {
  if (spawnSync('wine', ['--version']).error) {
    throw new Error("No Wine was found. Install it ('apt install wine wine64' on Debian).");
  }
  const home = fs.mkdtempSync(join(tmpdir(), 'plait-wine-'));
  // The overrides keep Wine from offering to download Mono and Gecko.
  const wineEnv = { WINEPREFIX: join(home, 'prefix'), WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree,mshtml=' };
  const nodeExe = process.env.WINDOWS_NODE ?? downloadNode(home);

  /** The streams are files, because Node cannot use a Unix pipe under Wine. */
  function wine(cwd: string, args: string[], env: Record<string, string | undefined> = {}) {
    const paths = ['stdin', 'stdout', 'stderr'].map((name) => join(home, name));
    const stdio = paths.map((path) => fs.openSync(path, 'w+'));
    const { status } = spawnSync('wine', args, { cwd, stdio, env: { ...process.env, ...wineEnv, ...env } });
    for (const descriptor of stdio) fs.closeSync(descriptor);
    return { status, stdout: fs.readFileSync(paths[1], 'utf8'), stderr: fs.readFileSync(paths[2], 'utf8') };
  }

  wine(home, ['winecfg', '-v', 'win10']);
  return {
    nodeExe,
    node: (cwd: string, args: string[], env = {}) => wine(cwd, [nodeExe, ...args], env),
    plait: (cwd: string, args: string[], env = {}) => wine(cwd, [nodeExe, onWindows(plaitPath), ...args], env),
    stop() {
      spawnSync('wineserver', ['--wait'], { env: { ...process.env, ...wineEnv } });
      fs.rmSync(home, { recursive: true, force: true });
    },
  };
}
