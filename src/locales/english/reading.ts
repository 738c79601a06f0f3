/** For the extras that help with reading. */
export const readingWords = {
  newComments: { one: '{n} new comment', other: '{n} new comments' },
  newBadge: 'New',
  nextNew: 'Next new comment ({n})',
  sort: 'Sort comments',
  oldest: 'Oldest first',
  newest: 'Newest first',
  // Rendering from data has this too, as either may be loaded without the other.
  tooMany: 'There are too many comments to show (over {n}).',
  showReplies: { one: 'Show {n} reply', other: 'Show {n} replies' },
  hideReplies: { one: 'Hide {n} reply', other: 'Hide {n} replies' },
};
