/** A whole number from a setting, or `fallback` where that is missing or makes no sense. */
export function wholeNumber(value: unknown, fallback: number, least = 1): number {
  const number = parseInt(String(value));
  return number >= least ? number : fallback;
}

/** One of `choices`, however the setting was spaced or capitalized. */
export function oneOf<Choice extends string>(value: unknown, ...choices: Choice[]): Choice | undefined {
  return choices.find((choice) => choice === String(value).trim().toLowerCase());
}

/** A switch is on with any value, as an attribute is. Frameworks set an empty string for one without a value. */
export function isOn(value: unknown): boolean {
  return value !== undefined && value !== null && value !== false;
}

/** The words of a setting that lists several. */
export function splitList(value: string | null | undefined): string[] {
  return value?.match(/[^\s,]+/g) ?? [];
}
