// The random token that tells a guest's likes from others'.
import { randomToken } from '../../support/random.js';
import { read, write } from '../../support/storage.js';

const KEY = 'reader';

let unstored: string | undefined;

export function readerToken(): string {
  const stored = read(KEY)?.token;
  return typeof stored === 'string' ? stored : (unstored ??= randomToken());
}

/** Whether the server may have likes under the token that this browser has not noted, as release 0.2 noted none. */
export function hasUnrememberedLikes(): boolean {
  const stored = read(KEY);
  return !!stored && stored.remembersLikes !== true;
}

/** Gives the token for a like. It is stored only then. */
export function storeReaderToken({ isRemembered }: { isRemembered: boolean }): string {
  const token = readerToken();
  write(KEY, { token, remembersLikes: isRemembered && !hasUnrememberedLikes() });
  return token;
}
