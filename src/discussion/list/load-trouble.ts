import { describe, Failure } from '../../backends/failure.js';
import type { Words } from '../../locales/messages.js';
import type { Trouble } from '../changes.js';

export function loadTrouble(error: unknown, words: Words): Trouble {
  const message = words('loadFailed', { cause: describe(error, words) });
  return { message, code: error instanceof Failure ? error.code : 'error' };
}
