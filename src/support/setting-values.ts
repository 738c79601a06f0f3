/** A whole number from a setting, or `fallback` if the setting is missing, invalid or below `least`. */
export function wholeNumber(value: unknown, fallback: number, least = 1): number {
  const number = parseInt(String(value));
  return number >= least ? number : fallback;
}

/** One of `choices`, however the setting was spaced or capitalized. */
export function oneOf<Choice extends string>(value: unknown, ...choices: Choice[]): Choice | undefined {
  return choices.find((choice) => choice === String(value).trim().toLowerCase());
}

/** Like a boolean attribute, a setting is on with any value but `false`. Frameworks pass a bare attribute as `''`. */
export function isOn(value: unknown): boolean {
  return value !== undefined && value !== null && value !== false;
}

/** Splits a list at whitespace and commas. */
export function splitList(value: string | null | undefined): string[] {
  return value?.match(/[^\s,]+/g) ?? [];
}
