/** A direction through a server's pages. Numbered pages count from the oldest comment, or from the top. */
export type Way = 'previous' | 'next';
export const WAYS = ['previous', 'next'] as const;

/** The ways in which there is more to load: the next URL, or a placeholder if the adapter has no URLs. */
export type More = Partial<Record<Way, string>>;

/** Tells whether a discussion has changed between two of its pages. */
export interface Stamp {
  value: string;
  /** If false, `value` is only the comment count, which a removal plus an addition leaves unchanged. */
  isExact: boolean;
}

/** A page that has been loaded. */
export interface Reached {
  url: string;
  /** The page number, if the URL has none. */
  number?: number;
  stamp: Stamp;
}

/** Which of a server's pages a list has. Pages shift as comments come and go, so a URL only says where to start looking. */
export interface Pages {
  more: More;
  /** The page that was loaded last in each way. */
  reached: Record<Way, Reached>;
  /** The URLs loaded so far, to detect links that lead in a circle. */
  visited: readonly string[];
  hasNumbers: boolean;
  /** Page 1 is the top of the list, even where that has the newest comments. */
  countsFromTop: boolean;
  /** The highest page number that the initial page links to. Set while that page could be either the first or the last. */
  unplacedAfter?: number;
}

/** The paging state as read from the page that a list came with. */
export type FirstPage = Omit<Pages, 'reached'> & Omit<Reached, 'stamp'>;

/** A batch's changes to `Pages`. A way that it does not name stays as it is. */
export type PagesUpdate = Partial<Omit<Pages, 'reached'>> & { reached?: Partial<Pages['reached']> };

export function updatePages(pages: Pages, update: PagesUpdate): Pages {
  const [more, reached] = [
    { ...pages.more, ...update.more },
    { ...pages.reached, ...update.reached },
  ];
  return { ...pages, ...update, more, reached };
}

export function opposite(way: Way): Way {
  return way === 'next' ? 'previous' : 'next';
}
