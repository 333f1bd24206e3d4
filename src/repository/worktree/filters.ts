import type { PathAttributes } from '../attributes/attributes.js';
import type { Config } from '../config/config.js';

/** Git ignores a filter that no setting defines. LFS counts regardless: without it, files would become pointers. */
function isActive(filter: string, config: Config): boolean {
  const hasCommand = ['clean', 'smudge', 'process'].some((command) => config.get(`filter.${filter}.${command}`));
  return filter === 'lfs' || hasCommand || config.boolean(`filter.${filter}.required`) === true;
}

/** The attribute, if any, by which git would convert this content in a way that Plait does not. */
export function missingConversion(attributes: PathAttributes, config: Config, content: Uint8Array): string | undefined {
  const filter = attributes.get('filter');
  if (typeof filter === 'string' && isActive(filter, config)) return `filter=${filter}`;
  const encoding = attributes.get('working-tree-encoding');
  if (typeof encoding === 'string' && !/^(?:utf-?8)?$/i.test(encoding)) return `working-tree-encoding=${encoding}`;
  return attributes.get('ident') === true && /\$Id[$:]/.test(new TextDecoder().decode(content)) ? 'ident' : undefined;
}
