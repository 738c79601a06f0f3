import { objectAt } from '../../support/json-values.js';

/** A value, with the name that the row has for it. */
export interface Field {
  name: string;
  value: unknown;
}

const plainNames = new Map<string, string>();

/** Normalizes a name, so that `parent_id`, `parentId` and `Parent ID` match. Cached, as rows repeat their names. */
function plainName(name: string): string {
  const plain = plainNames.get(name) ?? name.toLowerCase().replace(/[\s_-]/g, '');
  if (plainNames.size < 1000) plainNames.set(name, plain);
  return plain;
}

/** Looks values up in a row, however it spells their names. */
export class RowFields {
  readonly #fields = new Map<string, Field>();

  constructor(row: unknown) {
    for (const [name, value] of Object.entries(objectAt(row))) {
      if (value !== null && value !== undefined) this.#fields.set(plainName(name), { name, value });
    }
  }

  /** The row's fields among `names`, in the order of `names`. */
  all(names: string[]): Field[] {
    return names.flatMap((name) => this.#fields.get(plainName(name)) ?? []);
  }

  first(names: string[]): Field | undefined {
    return this.all(names)[0];
  }

  value(names: string[]): unknown {
    return this.first(names)?.value;
  }

  list(names: string[]): unknown[] | undefined {
    return this.all(names)
      .map(({ value }) => value)
      .find(Array.isArray);
  }
}
