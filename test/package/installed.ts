import { cpSync, mkdirSync, readFileSync, renameSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { projectRoot, run, writeFiles } from '../support/run.js';

export const manifest = JSON.parse(readFileSync(join(projectRoot, 'package.json'), 'utf8'));

/** Packs the built package and unpacks it in `directory`, beside only the dependencies that it declares. */
export function install(directory: string) {
  const [source, modules] = [join(directory, 'source'), join(directory, 'node_modules')];
  for (const name of ['dist', 'fixtures', 'docs', 'README.md', 'LICENSE']) {
    cpSync(join(projectRoot, name), join(source, name), { recursive: true });
  }
  // With its scripts, packing would build again under the other tests' feet.
  writeFiles(source, { 'package.json': JSON.stringify({ ...manifest, scripts: {} }) });
  const tarball = run('npm', source, ['pack', '--silent']).stdout.trim();
  mkdirSync(modules);
  run('tar', modules, ['xzf', join(source, tarball)]);
  renameSync(join(modules, 'package'), join(modules, manifest.name));
  for (const name of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
    mkdirSync(dirname(join(modules, name)), { recursive: true });
    symlinkSync(join(projectRoot, 'node_modules', name), join(modules, name));
  }
  return join(modules, manifest.name);
}
