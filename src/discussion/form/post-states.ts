// What is known of a form's last post. docs/architecture.md has the same table, with what each state means.

export type StateName = 'settled' | 'unknown' | 'warned' | 'notFound';

export type PostEvent =
  /** The server has the comment, judging by its response or its pages. */
  | 'stored'
  /** A request got no conclusive response. */
  | 'noResponse'
  /** A request is known to have stored nothing: it was refused, only previewed, or never sent. */
  | 'declined'
  /** The reader has been told that sending again may post twice. */
  | 'warning'
  /** A complete search did not find the comment. */
  | 'absent'
  /** The search failed, and waiting would not help or has been tried. */
  | 'cannotTell';

const TRANSITIONS: Record<StateName, Partial<Record<PostEvent, StateName>>> = {
  settled: { stored: 'settled', noResponse: 'unknown', declined: 'settled' },
  unknown: {
    stored: 'settled',
    noResponse: 'unknown',
    declined: 'unknown',
    warning: 'warned',
    absent: 'notFound',
    cannotTell: 'unknown',
  },
  warned: { stored: 'settled', warning: 'warned', absent: 'notFound', cannotTell: 'unknown' },
  notFound: { stored: 'settled', noResponse: 'unknown', declined: 'notFound' },
};

export function stateAfter(state: StateName, event: PostEvent): StateName {
  const next = TRANSITIONS[state][event];
  if (!next) throw new Error(`A post that is ${state} cannot become ${event}.`);
  return next;
}
