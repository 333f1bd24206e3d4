// Left alone, the bundler makes a chunk for each set of `import()` calls that share some code, and a merge would load
// over forty. Each costs a few reads of the disk, so those that the commonest commands always load together are joined.

const COMMANDS = ['merge-file', 'merge-tree', 'merge'];

/** The chunks that load with the one for `module`, and that one itself. */
function loadedWith(chunks, module) {
  const entry = chunks.find(({ moduleIds = [] }) => moduleIds.some((id) => id.replaceAll('\\', '/').endsWith(module)));
  const loaded = new Set([entry]);
  for (const { imports } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  }
  return loaded;
}

/** From the chunks of a first build, the `codeSplitting` that gives each set of those commands one chunk to share. */
export function joinChunks(chunks) {
  const always = loadedWith(chunks, '/cli/program.ts');
  const loads = COMMANDS.map((command) => loadedWith(chunks, `/cli/commands/${command}.ts`));
  const names = new Map();
  for (const chunk of chunks) {
    const users = always.has(chunk) ? ['program'] : COMMANDS.filter((_, index) => loads[index].has(chunk));
    if (users.length > 0) for (const id of chunk.moduleIds) names.set(id, users.join('_'));
  }
  return { includeDependenciesRecursively: false, groups: [{ debugName: 'commands', name: (id) => names.get(id) }] };
}
