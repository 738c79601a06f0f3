export const PREFIX = 'comment-elements:';

/** The stored keys that begin with `start`. Storage may be blocked. */
export function keys(start: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}
