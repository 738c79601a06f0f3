import { objectAt } from '../../support/json-values.js';

/** A value, with the name that the row has for it. */
export interface Field {
  name: string;
  value: unknown;
}

const plainNames = new Map<string, string>();

/** The same for `parent_id`, `parentId` and `Parent ID`. Rows repeat their names, so each is worked out once. */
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

  /** Those of `names` that the row has, in that order. */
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
