import { webUrl } from '../../render/web-url.js';
import { Failure } from '../failure.js';

export const NOT_FOUND = 404;

/** A network has deleted a post, or does not show it to guests. Asking again will not help. */
export class UnavailablePost extends Failure {
  /** `rest` is the URL where readers may still see the replies. */
  constructor(
    status: number,
    readonly rest?: string,
  ) {
    super('status', { status });
  }
}

/** Warns the owner, and returns the error to throw. */
export function unavailable(post: string, status: number): UnavailablePost {
  const needsLogIn = status === 401;
  console.warn(
    `${post} ${needsLogIn ? 'needs a log-in' : 'is deleted or not public'}, so its replies are left out.`,
  );
  return new UnavailablePost(status, needsLogIn ? webUrl(post) : undefined);
}
