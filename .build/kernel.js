// Assembles the WebAssembly scanner into a module that any bundler can carry.
import { readFileSync, writeFileSync } from 'node:fs';
import loadWabt from 'wabt';

export async function assembleKernel(source, target) {
  const module = (await loadWabt()).parseWat(source, readFileSync(source, 'utf8'), { simd: true });
  module.validate();
  const base64 = Buffer.from(module.toBinary({}).buffer).toString('base64');
  const text = `// Generated from kernel.wat by \`npm run build\`.\nexport const KERNEL_BASE64: string =\n  '${base64}';\n`;
  if (readFileSync(target, 'utf8') !== text) writeFileSync(target, text);
}
