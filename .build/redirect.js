/** A rolldown plugin that leaves some imports to be resolved at run time, under other names. */
export const redirect = (specifiers) => ({
  name: 'redirect',
  resolveId: (id) => (Object.hasOwn(specifiers, id) ? { id: specifiers[id], external: true } : null),
});
