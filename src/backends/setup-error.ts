/** A mistake in the site's markup or files. Its message tells the owner what to do, and is not for readers. */
export class SetupError extends Error {
  /** `cause` is what readers are told, if anything. */
  constructor(hint: string, cause?: Error) {
    super(hint, { cause });
  }
}
