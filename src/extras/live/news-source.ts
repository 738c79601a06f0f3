/** Where `live` learns of what has happened since the page was made. */
export interface NewsSource {
  /** How many new comments wait. */
  readonly count: number;
  /** Whether that is only as many as it can tell of. */
  readonly mayBeMore?: boolean;
  /** Whether comments that are shown have been edited or removed. */
  readonly hasChanges?: boolean;
  /** Whether a poll costs the server nothing, so that polls need not slow down. */
  readonly isFree?: boolean;
  /** The time before which it must not be asked again. */
  readonly notBefore: number;
  poll(pause: number): Promise<void>;
  show(): Promise<void>;
}
