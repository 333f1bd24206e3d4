import { type CommitGraph, GENERATION_LIMIT, UnusableGraph } from '../../../tree/ancestry/commit-graph.js';
import { writeId } from '../../../tree/object-id.js';
import type { ObjectId } from '../../../tree/object-store.js';
import type { GraphFile } from './graph-file.js';

interface Layer {
  readonly file: GraphFile;
  /** The position of its first commit: the number of commits in the layers below. */
  readonly start: number;
}

/** One or more commit-graph files as one graph. */
export class GraphChain implements CommitGraph {
  readonly count: number = 0;
  private readonly layers: Layer[] = [];
  /** Levels and corrected dates cannot be compared, so dates are used only if every layer has them. */
  private readonly usesCorrectedDates: boolean;

  constructor(files: readonly GraphFile[], allowsCorrectedDates: boolean) {
    for (const file of files) {
      this.layers.push({ file, start: this.count });
      this.count += file.count;
    }
    this.usesCorrectedDates = allowsCorrectedDates && files.every((file) => file.hasCorrectedDates);
  }

  positionOf(id: ObjectId): number | undefined {
    const bytes = new Uint8Array(id.length / 2);
    writeId(id, bytes);
    for (const { file, start } of this.layers) {
      const row = file.rowOf(bytes);
      if (row !== undefined) return start + row;
    }
    return undefined;
  }

  id(position: number): ObjectId {
    const { file, start } = this.layerOf(position);
    return file.id(position - start);
  }

  time(position: number): number {
    const { file, start } = this.layerOf(position);
    return file.time(position - start);
  }

  generation(position: number): number {
    const { file, start } = this.layerOf(position);
    const generation = this.usesCorrectedDates ? file.correctedDate(position - start) : file.level(position - start);
    if (generation >= GENERATION_LIMIT) throw new UnusableGraph('a generation number is too large');
    return generation;
  }

  parent(position: number, index: number): number {
    const { file, start } = this.layerOf(position);
    const parent = file.parent(position - start, index);
    if (parent >= start + file.count) throw new UnusableGraph('a parent is missing');
    return parent;
  }

  private layerOf(position: number): Layer {
    let layer = this.layers.length - 1;
    while (this.layers[layer].start > position) layer--;
    return this.layers[layer];
  }
}
