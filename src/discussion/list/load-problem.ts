import { describe, Failure } from '../../backends/failure.js';
import { SetupError } from '../../backends/setup-error.js';
import type { Translate } from '../../locales/messages.js';
import type { Problem } from '../changes.js';

export function loadProblem(error: unknown, translate: Translate): Problem {
  const isHint = error instanceof SetupError;
  if (isHint) console.error(error.message);
  const cause = describe(isHint ? (error.cause ?? '') : error, translate);
  const message = translate('loadFailed', { cause }).trim();
  return { message, code: error instanceof Failure ? error.code : 'error' };
}
