// The package does not export its object database or its refs, so the benchmark bundles them from the source.
export { openRepository as openPortably } from '../src/git/index.js';
export { openRepository as openInNode } from '../src/git/node/index.js';
export { partsOf } from '../src/repository/repository.js';
