import type { Row } from './records.js';

const ROWS_PER_BLOCK = 32;

/** A page's rows as lines of JSON in blocks of bytes, which take a fraction of the memory that objects would. */
export class PackedRows {
  length = 0;
  readonly #blocks: Buffer[] = [];

  push(row: Row): void {
    this.#blocks.push(Buffer.from(`${JSON.stringify(row)}\n`));
    if (++this.length % ROWS_PER_BLOCK === 0)
      this.#blocks.push(Buffer.concat(this.#blocks.splice(-ROWS_PER_BLOCK)));
  }

  *[Symbol.iterator](): Generator<Row> {
    for (const block of this.#blocks)
      for (const line of block.toString().split('\n').slice(0, -1)) yield JSON.parse(line) as Row;
  }
}
