// Splits JSON of any size into records: the objects in arrays, and consecutive top-level objects.
import { isObject, type Json } from '../../support/json-values.js';

export interface JsonObject {
  value: Json;
  /** Its array's key, or '' for a top-level array. Undefined for a top-level object, whose records are left out. */
  within?: string;
  /** The line and column where the object starts. */
  place: string;
}

interface Piece {
  text: string;
  place: string;
  depth: number;
}

function parsed({ text, place }: Piece): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The parser's own message would quote the record, including its email address.
    throw new Error(`${place}: what starts here is not valid JSON.`);
  }
}

export class JsonCutter {
  /** For each open bracket, the array's key, or undefined for an object. */
  readonly #open: (string | undefined)[] = [];
  /** The top-level value, with a 0 in place of each array's records. */
  #outline?: Piece;
  #record?: Piece;
  #mode: 'structure' | 'string' | 'escape' | 'remark' = 'structure';
  /** The last character outside records that is not whitespace. */
  #previous = '';
  #line = 1;
  #column = 0;

  get #place(): string {
    return `Line ${this.#line}, column ${this.#column}`;
  }

  *cut(text: string): Generator<JsonObject> {
    let from = 0;
    const keepUpTo = (end: number): void => {
      const piece = this.#record ?? this.#outline;
      if (piece) piece.text += text.slice(from, end);
      from = end;
    };
    for (let index = 0; index < text.length; index++) {
      const character = text.charAt(index);
      if (!this.#isStructure(character)) continue;
      if (character === '{' || character === '[') {
        keepUpTo(index);
        this.#enter(character);
      } else if (character === '}' || character === ']') {
        keepUpTo(index + 1);
        yield* this.#leave();
      } else if (!this.#outline) {
        if (character !== '#') throw new Error(`${this.#place}: this is not valid JSON.`);
        this.#mode = 'remark';
      } else if (character === '"') {
        this.#mode = 'string';
      }
      if (!this.#record) this.#previous = character;
    }
    keepUpTo(text.length);
  }

  end(): void {
    if (this.#outline)
      throw new Error(
        `${this.#place}: the file ends in the middle of what starts at ${(this.#record ?? this.#outline).place.toLowerCase()}.`,
      );
  }

  /** Advances the position, and returns whether the character is neither whitespace nor part of a string or remark. */
  #isStructure(character: string): boolean {
    const mode = this.#mode;
    if (character === '\n') {
      if (mode === 'string') throw new Error(`${this.#place}: a text has no closing quote.`);
      [this.#line, this.#column] = [this.#line + 1, -1];
    }
    this.#column++;
    if (mode === 'escape') this.#mode = 'string';
    else if (mode === 'string' && character === '\\') this.#mode = 'escape';
    else if (character === (mode === 'string' ? '"' : '\n')) this.#mode = 'structure';
    return mode === 'structure' && character > ' ';
  }

  #enter(bracket: string): void {
    const start = { text: '', place: this.#place, depth: this.#open.length };
    const outline = (this.#outline ??= start);
    if (!this.#record && bracket === '{' && this.#open.at(-1) !== undefined) {
      if (!'[,'.includes(this.#previous)) throw new Error(`${this.#place}: a comma is missing before this.`);
      // One 0 replaces all of an array's records, so that the outline stays small.
      outline.text = `${outline.text.replace(/(?<![\d.])0\s*,\s*$/, '')}0`;
      this.#record = start;
    }
    const name =
      bracket === '[' && !this.#record ? /"([^"]*)"\s*:\s*$/.exec(outline.text.slice(-200))?.[1] : undefined;
    this.#open.push(bracket === '[' ? (name ?? '') : undefined);
  }

  *#leave(): Generator<JsonObject> {
    const piece = this.#record ?? this.#outline;
    if (!piece) throw new Error(`${this.#place}: this bracket closes nothing.`);
    this.#open.pop();
    if (this.#open.length > piece.depth) return;
    if (this.#record) this.#record = undefined;
    else this.#outline = undefined;
    const value = parsed(piece);
    if (isObject(value)) yield { value, within: this.#open.at(-1), place: piece.place };
  }
}

export async function* jsonObjects(text: AsyncIterable<string>): AsyncIterable<JsonObject> {
  const cutter = new JsonCutter();
  for await (const piece of text) yield* cutter.cut(piece);
  cutter.end();
}
