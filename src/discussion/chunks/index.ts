// Where a discussion's code is fetched. Whoever needs two chunks asks for both at once, which saves a round trip.

export function loadPosting(): Promise<typeof import('./posting.js')> {
  return import('./posting.js');
}

export function loadBrowsing(): Promise<typeof import('./browsing.js')> {
  return import('./browsing.js');
}

export function loadData(): Promise<typeof import('./data.js')> {
  return import('./data.js');
}
