import type { RepositoryParts } from '../../repository/repository.js';
import { merge } from '../../resolve/merge.js';
import type { Preimage } from './preimage.js';

/** One recorded conflict. Files whose conflicts are the same but whose other lines differ are variants of one id. */
export interface Variant {
  readonly id: string;
  readonly number: number;
}

type Image = 'preimage' | 'postimage';

/** Git's `rr-cache`: for each conflict a `preimage`, and once it was resolved a `postimage`. */
export class ResolutionCache {
  constructor(private readonly parts: RepositoryParts) {}

  /** The recorded resolution that applies to the file without a conflict, and the file that it gives. */
  async replay(preimage: Preimage): Promise<{ variant: Variant; resolved: Uint8Array } | undefined> {
    for (const variant of await this.variantsOf(preimage)) {
      const [base, theirs] = [await this.read(variant, 'preimage'), await this.read(variant, 'postimage')];
      const merged = base && theirs && merge({ base, ours: preimage.text, theirs });
      if (merged?.clean) return { variant, resolved: merged.content };
    }
    return undefined;
  }

  /** Records a conflict that has no resolution yet, as the first free variant. */
  async add(preimage: Preimage): Promise<Variant> {
    const taken = new Set((await this.variantsOf(preimage)).map(({ number }) => number));
    let number = 0;
    while (taken.has(number)) number++;
    const variant = { id: await this.parts.objects.checksum(preimage.sides), number };
    await this.write(variant, 'preimage', preimage.text);
    return variant;
  }

  read(variant: Variant, image: Image): Promise<Uint8Array | undefined> {
    return this.parts.files.read(this.locate(variant, image));
  }

  write(variant: Variant, image: Image, content: Uint8Array): Promise<void> {
    return this.parts.files.write(this.locate(variant, image), content);
  }

  /** `git gc` removes the resolutions that have not been used for long. */
  async markUsed(variant: Variant): Promise<void> {
    await this.parts.files.touch(this.locate(variant, 'postimage'));
  }

  async remove(variant: Variant): Promise<void> {
    for (const image of ['postimage', 'preimage'] as const) await this.parts.files.remove(this.locate(variant, image));
    await this.parts.files.removeEmptyDirectory(this.directoryOf(variant.id));
  }

  private async variantsOf({ sides }: Preimage): Promise<Variant[]> {
    const id = await this.parts.objects.checksum(sides);
    const names = await this.parts.files.list(this.directoryOf(id));
    const matches = names.map((name) => /^(?:pre|post)image(?:\.(\d+))?$/.exec(name)).filter((match) => match !== null);
    const numbers = new Set(matches.map(([, number = '0']) => Number(number)));
    return [...numbers].sort((a, b) => a - b).map((number) => ({ id, number }));
  }

  private directoryOf(id: string): string {
    return `${this.parts.commonDir}/rr-cache/${id}`;
  }

  private locate({ id, number }: Variant, image: Image): string {
    return `${this.directoryOf(id)}/${image}${number > 0 ? `.${number}` : ''}`;
  }
}
