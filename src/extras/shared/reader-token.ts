// The random token that tells a guest's likes from others'.
import { randomToken } from '../../support/random.js';
import { read, write } from '../../support/storage.js';

const KEY = 'reader';

let unstored: string | undefined;

export function readerToken(): string {
  const stored = read(KEY)?.token;
  return typeof stored === 'string' ? stored : (unstored ??= randomToken());
}

/** Whether the server may have likes under the token that this browser has not recorded (0.2 recorded none). */
export function hasUnrememberedLikes(): boolean {
  const stored = read(KEY);
  return !!stored && stored.remembersLikes !== true;
}

/** Returns the token for a like. It is not stored until the reader likes something. */
export function storeReaderToken({ isRemembered }: { isRemembered: boolean }): string {
  const token = readerToken();
  write(KEY, { token, remembersLikes: isRemembered && !hasUnrememberedLikes() });
  return token;
}
