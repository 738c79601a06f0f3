/** A direction through a server's pages. Numbered pages count from the oldest comment, or from the top. */
export type Way = 'previous' | 'next';
export const WAYS = ['previous', 'next'] as const;

/** The ways in which there is more to load: a URL, or any other text where there is none. */
export type More = Partial<Record<Way, string>>;

/** Tells whether a discussion has changed between two of its pages. */
export interface Stamp {
  value: string;
  /** Otherwise it is only the count, which a removal and an addition together leave as it was. */
  isExact: boolean;
}

/** A page that has been loaded. */
export interface Reached {
  url: string;
  /** Its number, where the URL has none. */
  number?: number;
  stamp: Stamp;
}

/** Which of a server's pages a list has. Pages shift as comments come and go, so a URL only says where to start looking. */
export interface Pages {
  more: More;
  /** The page that was loaded last in each way. */
  reached: Record<Way, Reached>;
  /** Links may lead in a circle. */
  visited: readonly string[];
  hasNumbers: boolean;
  /** Page 1 is the top of the list, even where that has the newest comments. */
  countsFromTop: boolean;
  /** Set while the first page that was shown may also be the last: the highest page that it links to. */
  unplacedAfter?: number;
}

/** What the page that a list came with tells of that. */
export type FirstPage = Omit<Pages, 'reached'> & Omit<Reached, 'stamp'>;

/** What a batch changes about that. A way that it does not name stays as it is. */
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
