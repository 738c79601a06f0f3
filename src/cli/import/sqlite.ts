// Reads the rows of a table from an SQLite file, as https://www.sqlite.org/fileformat.html describes it.
// Node 20 has no SQLite, and a native module would burden every install.
import { closeSync, openSync, readSync } from 'node:fs';
import type { Json } from '../../support/json-values.js';

const FILE_HEADER = 100;
const [INTERIOR_PAGE, LEAF_PAGE] = [5, 13];
/** The size in bytes of a value, for the serial types 0 to 9. */
const NUMBER_SIZES = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];

/** Reads a varint of up to nine bytes, and returns its value and the offset after it. */
function varintAt(bytes: Buffer, start: number): [value: number, end: number] {
  let value = 0;
  for (let place = start; ; place++) {
    const byte = bytes.readUInt8(place);
    if (place - start === 8) return [value * 256 + byte, place + 1];
    value = value * 128 + (byte & 0x7f);
    if (byte < 0x80) return [value, place + 1];
  }
}

function valueOf(type: number, bytes: Buffer): unknown {
  if (type >= 12) return type % 2 === 1 ? bytes.toString() : undefined;
  if (type >= 8) return type - 8;
  if (type === 7) return bytes.readDoubleBE();
  if (type === 6) return Number(bytes.readBigInt64BE());
  return type === 0 ? null : bytes.readIntBE(0, bytes.length);
}

function valuesIn(record: Buffer): unknown[] {
  const [headerSize, first] = varintAt(record, 0);
  const values: unknown[] = [];
  for (let [place, start] = [first, headerSize]; place < headerSize;) {
    const [type, next] = varintAt(record, place);
    const end = start + (NUMBER_SIZES[type] ?? Math.floor((type - 12) / 2));
    values.push(valueOf(type, record.subarray(start, end)));
    [place, start] = [next, end];
  }
  return values;
}

export class SqliteFile {
  readonly #file: number;
  readonly #pageSize: number;
  readonly #usable: number;
  /** The pages visited while reading one table. In a corrupt file they may form a cycle. */
  readonly #met = new Set<number>();
  #current = 0;

  constructor(path: string) {
    this.#file = openSync(path, 'r');
    const header = Buffer.alloc(FILE_HEADER);
    readSync(this.#file, header, 0, FILE_HEADER, 0);
    this.#pageSize = header.readUInt16BE(16) === 1 ? 65_536 : header.readUInt16BE(16);
    this.#usable = this.#pageSize - header.readUInt8(20);
  }

  close(): void {
    closeSync(this.#file);
  }

  *rowsOf(table: string): Generator<Json> {
    const schema = [...this.#table(1)].find(([, [type, name]]) => type === 'table' && name === table)?.[1];
    if (!schema) throw new Error(`This database has no table “${table}”, so it is not Isso’s.`);
    const columns = String(schema[4])
      .replace(/^[^(]*\(|\)\s*$/g, '')
      .replace(/\([^)]*\)/g, '')
      .split(',');
    const names = columns.map((column) => /\w+/.exec(column)?.[0] ?? '');
    const key = columns.findIndex((column) => /integer.*primary key/i.test(column));
    for (const [rowId, values] of this.#table(Number(schema[3])))
      yield Object.fromEntries(names.map((name, place) => [name, place === key ? rowId : values[place]]));
  }

  *#table(root: number): Generator<[rowId: number, values: unknown[]]> {
    this.#met.clear();
    try {
      yield* this.#rowsUnder(root);
    } catch (cause) {
      throw new Error(`Page ${this.#current} of the database is damaged or missing.`, { cause });
    }
  }

  #page(number: number): Buffer {
    this.#current = number;
    const page = Buffer.alloc(this.#pageSize);
    const isWhole =
      number > 0 && readSync(this.#file, page, 0, page.length, (number - 1) * page.length) === page.length;
    if (!isWhole || this.#met.has(number)) throw new RangeError('No such page.');
    this.#met.add(number);
    return page;
  }

  *#rowsUnder(number: number): Generator<[number, unknown[]]> {
    const page = this.#page(number);
    const start = number === 1 ? FILE_HEADER : 0;
    const kind = page.readUInt8(start);
    if (kind !== LEAF_PAGE && kind !== INTERIOR_PAGE) throw new RangeError('No page of a table.');
    const pointers = start + (kind === LEAF_PAGE ? 8 : 12);
    for (let cell = 0; cell < page.readUInt16BE(start + 3); cell++) {
      const place = page.readUInt16BE(pointers + 2 * cell);
      if (kind === LEAF_PAGE) yield this.#rowAt(page, place);
      else yield* this.#rowsUnder(page.readUInt32BE(place));
    }
    if (kind === INTERIOR_PAGE) yield* this.#rowsUnder(page.readUInt32BE(start + 8));
  }

  /** A long row continues in a chain of overflow pages. */
  #rowAt(page: Buffer, place: number): [number, unknown[]] {
    const usable = this.#usable;
    const [size, next] = varintAt(page, place);
    const [rowId, start] = varintAt(page, next);
    const [most, least] = [usable - 35, Math.floor(((usable - 12) * 32) / 255) - 23];
    const fitting = least + ((size - least) % (usable - 4));
    const local = size <= most ? size : fitting <= most ? fitting : least;
    const parts = [page.subarray(start, start + local)];
    for (
      let left = size - local, further = left && page.readUInt32BE(start + local);
      left > 0;
      left -= usable - 4
    ) {
      const overflow = this.#page(further);
      parts.push(overflow.subarray(4, 4 + Math.min(left, usable - 4)));
      further = overflow.readUInt32BE(0);
    }
    return [rowId, valuesIn(Buffer.concat(parts))];
  }
}
