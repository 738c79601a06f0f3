// Storage may be full, blocked or hold anything. None of that may get in the way of posting.
const PREFIX = 'comment-elements:';
const VERSION = 1;

export type Stored = Record<string, unknown>;
type Area = 'localStorage' | 'sessionStorage';

/** The stored keys that begin with `start`. */
export function keys(start: string): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(PREFIX + start))
      .map((key) => key.slice(PREFIX.length));
  } catch {
    return [];
  }
}

/** Returns undefined for invalid JSON, or a value of another version. */
export function valueIn(json: string | null): Stored | undefined {
  try {
    const value = JSON.parse(json ?? '') as Stored | null;
    return value?.version === VERSION ? value : undefined;
  } catch {
    return undefined;
  }
}

export function read(key: string, area: Area = 'localStorage'): Stored | undefined {
  try {
    return valueIn(window[area].getItem(PREFIX + key));
  } catch {
    return undefined;
  }
}

/** Stores a value, or without one removes the key. Returns whether that worked. */
export function write(key: string, value?: object, area: Area = 'localStorage'): boolean {
  try {
    if (value) window[area].setItem(PREFIX + key, JSON.stringify({ version: VERSION, ...value }));
    else window[area].removeItem(PREFIX + key);
    return true;
  } catch {
    return false;
  }
}

export function expire(start: string, lifetime: number): void {
  for (const key of keys(start)) {
    if (Number(read(key)?.savedAt) < Date.now() - lifetime) write(key);
  }
}
