import type { Language } from '../language.js';
import { by, byName, each, itself, type Members, when, withStatedValue } from '../naming.js';
import { treeSitter } from '../parsers/grammars.js';
import type { Part } from '../part.js';
import { rustNames } from './names/rust.js';

const items: Members = {
  ...each('function_item function_signature_item struct_item enum_item union_item trait_item mod_item', byName),
  ...each('const_item static_item type_item associated_type macro_definition extern_crate_declaration', byName),
  // `use a::{b, c}` is named `a`, so that it is the same member when its names change.
  use_declaration: (member) => by('scoped_use_list', 'path')(member) ?? by('argument')(member),
  impl_item: (member) =>
    member.text.slice(0, (member.child('body')?.start ?? member.end) - member.start).replace(/\s+/g, ' '),
};

/** `#[repr(C)]` makes the order of a struct's fields its layout, and a derived `Ord` compares them in that order. */
function hasFixedOrder({ parent: fields }: Part): boolean {
  const siblings = fields?.parent?.parent?.children ?? [];
  const before = siblings.slice(0, siblings.indexOf(fields?.parent as Part));
  const attributes = before.slice(
    before.findLastIndex((part) => part.type !== 'attribute_item' && !part.isComment) + 1,
  );
  return attributes.some(({ text }) => /^#\[(?:repr\(|derive\(.*Ord\b)/s.test(text));
}

export const rust: Language = {
  name: 'Rust',
  files: /\.rs$/i,
  grammar: treeSitter('rust'),
  lists: {
    source_file: items,
    declaration_list: items,
    block: { use_declaration: items.use_declaration, function_item: byName },
    use_list: {
      ...each('identifier scoped_identifier use_as_clause use_wildcard self', itself),
      scoped_use_list: by('path'),
    },
    field_declaration_list: { field_declaration: when((field) => !hasFixedOrder(field), byName) },
    field_initializer_list: { field_initializer: by('field'), shorthand_field_initializer: itself },
    enum_variant_list: { enum_variant: withStatedValue },
    'attribute > token_tree': { identifier: when(({ parent }) => parent?.parent?.text.startsWith('derive'), itself) },
    where_clause: { where_predicate: by('left') },
  },
  commaLists: [
    'arguments',
    'parameters',
    'use_list',
    'field_declaration_list',
    'field_initializer_list',
    'enum_variant_list',
  ],
  prefixes: ['attribute_item'],
  first: ['use_declaration', 'extern_crate_declaration'],
  names: rustNames,
};
