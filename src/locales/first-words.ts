/** The words that must be there even when nothing more can be loaded. */
export const firstWords = {
  loadMore: 'Load more comments',
  network: 'The connection to the server failed.',
  offline: 'You are offline. Try again when you are connected.',
};
