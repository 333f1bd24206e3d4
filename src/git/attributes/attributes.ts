/** True for `name`, false for `-name`, the text for `name=text`. An unspecified attribute has no entry. */
export type PathAttributes = ReadonlyMap<string, string | boolean>;

/** Reads a `.gitattributes` file, given its path from the top (`docs/.gitattributes`); undefined if there is none. */
export type AttributeFileReader = (path: string) => Promise<Uint8Array | undefined>;

/** The attributes of paths, from the system's, the user's, the tree's and `info/attributes`. Each file is read once. */
export interface Attributes {
  of(path: string): Promise<PathAttributes>;
}
