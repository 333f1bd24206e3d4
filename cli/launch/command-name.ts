/** The first argument that is not part of a `-C <directory>`. */
export function commandIn(args: readonly string[]): string {
  return args.find((arg, index) => arg !== '-C' && args[index - 1] !== '-C') ?? '';
}
