import { describe, Failure } from '../../backends/failure.js';
import type { Translate } from '../../locales/messages.js';
import type { Problem } from '../changes.js';

export function loadProblem(error: unknown, translate: Translate): Problem {
  const message = translate('loadFailed', { cause: describe(error, translate) });
  return { message, code: error instanceof Failure ? error.code : 'error' };
}
