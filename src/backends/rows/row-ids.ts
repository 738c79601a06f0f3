// Assigns ids in archives that count from 0, or that have no ids and rely on nesting.
import { rowKeys as keys } from '../../dialects/row-keys.js';
import { isObject, textOf, type Json } from '../../support/json-values.js';
import { RowFields } from './row-fields.js';

/** Stands for the id 0, which otherwise means the top level. */
const ZERO = 'zero';
const DEEPEST = 200;

function mapNested(rows: unknown[], change: (row: Json, fields: RowFields) => Json, depth = 0): unknown[] {
  return rows.map((row) => {
    if (!isObject(row) || depth > DEEPEST) return row;
    const fields = new RowFields(row);
    const changed = change(row, fields);
    const replies = fields.all(keys.replies).find(({ value }) => Array.isArray(value));
    return replies
      ? { ...changed, [replies.name]: mapNested(replies.value as unknown[], change, depth + 1) }
      : changed;
  });
}

/** Gives every row a usable id. If only some rows lack one, that remains an error. */
export function withIds(rows: unknown[]): unknown[] {
  const [first, last] = [new RowFields(rows[0]), new RowFields(rows.at(-1))];
  const idIn = (fields: RowFields): string => textOf(fields.value(keys.id));
  if ([first, last].every((fields) => idIn(fields) && idIn(fields) !== '0')) return rows;

  const all = rows.map((row) => new RowFields(row));
  const hasNoIds = all.every((fields) => ['', '0'].includes(idIn(fields)) && fields.first(keys.text));
  let count = 0;
  if (hasNoIds && all.every((fields) => ['', '0'].includes(textOf(fields.value(keys.parent)))))
    return mapNested(rows, (row) => ({ ...row, id: ++count }));

  const zero = all.find((fields) => idIn(fields) === '0');
  // If comment 0 has the parent 0, that must mean the top level, as a comment cannot be its own parent.
  const namesZero = !!zero && textOf(zero.value(keys.parent)) !== '0';
  return mapNested(rows, (row, fields) => ({
    ...row,
    ...(idIn(fields) === '0' && { id: ZERO }),
    ...(namesZero && textOf(fields.value(keys.parent)) === '0' && { parent: ZERO }),
  }));
}
