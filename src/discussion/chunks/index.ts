// Where a discussion's code is fetched. A chunk is asked for together with those that it builds on, which saves a round trip.

async function along<Chunk>(chunk: Promise<Chunk>, base: Promise<unknown>): Promise<Chunk> {
  return (await Promise.all([chunk, base]))[0];
}

export function loadShowing(): Promise<typeof import('./showing.js')> {
  return import('./showing.js');
}

export function loadPosting(): Promise<typeof import('./posting.js')> {
  return along(import('./posting.js'), loadShowing());
}

export function loadBrowsing(): Promise<typeof import('./browsing.js')> {
  return along(import('./browsing.js'), loadPosting());
}

export function loadData(): Promise<typeof import('./data.js')> {
  return along(import('./data.js'), loadShowing());
}

/** What a form that posts to an API needs. */
export function loadApiAnswers(): Promise<unknown> {
  return along(import('../../backends/data/data-answer.js'), loadData());
}

export function loadSources(): Promise<typeof import('../list/sources.js')> {
  return along(import('../list/sources.js'), loadData());
}

export function loadPrerendered(): Promise<typeof import('../list/prerendered-list.js')> {
  return along(import('../list/prerendered-list.js'), loadData());
}
