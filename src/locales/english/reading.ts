/** For the extras that help with reading. */
export const readingWords = {
  newComments: { one: '{n} new comment', other: '{n} new comments' },
  newBadge: 'New',
  nextNew: 'Next new comment ({n})',
  sort: 'Sort comments',
  oldest: 'Oldest first',
  newest: 'Newest first',
  showReplies: { one: 'Show {n} reply', other: 'Show {n} replies' },
  hideReplies: { one: 'Hide {n} reply', other: 'Hide {n} replies' },
};
