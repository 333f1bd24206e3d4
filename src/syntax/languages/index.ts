import type { Language } from '../language.js';
import { c } from './c.js';
import { cSharp } from './c-sharp.js';
import { cpp } from './cpp.js';
import { go } from './go.js';
import { java } from './java.js';
import { javascript } from './javascript.js';
import { json } from './json.js';
import { php } from './php.js';
import { python } from './python.js';
import { ruby } from './ruby.js';
import { rust } from './rust.js';
import { toml } from './toml.js';
import { tsx, typescript } from './typescript.js';
import { yaml } from './yaml.js';

export const LANGUAGES: readonly Language[] = [
  javascript,
  typescript,
  tsx,
  python,
  java,
  go,
  rust,
  c,
  cpp,
  cSharp,
  ruby,
  php,
  json,
  yaml,
  toml,
];

export function languageOf(path: string): Language | undefined {
  return LANGUAGES.find(({ files }) => files.test(path));
}
