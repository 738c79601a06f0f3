/** The words that must be there even when nothing more can be loaded. */
export const startUp = {
  loadMore: 'Load more comments',
  offline: 'You are offline. Try again when you are connected.',
};
