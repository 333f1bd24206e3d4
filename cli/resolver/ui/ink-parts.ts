// What the build bundles of Ink, as `ink.mjs`. The command imports that in the place of the package.
export { Box, render, Transform, useInput } from 'ink';
