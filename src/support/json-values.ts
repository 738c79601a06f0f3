export type Json = Record<string, unknown>;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The objects in an array. Empty for any other value. */
export function objectsIn(value: unknown): Json[] {
  return Array.isArray(value) ? value.filter(isObject) : [];
}

export function objectAt(value: unknown): Json {
  return isObject(value) ? value : {};
}

/** A string, number or boolean as trimmed text. Anything else is empty. */
export function textOf(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value).trim() : '';
}

export function stringAt(value: unknown): string {
  return typeof value === 'string' ? value : '';
}
