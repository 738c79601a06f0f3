import { heldCommentQuery } from '../../dialects/wordpress/held-comment.js';
import { statedPagingOf } from '../../dialects/wordpress/stated-paging.js';
import { pulseMarkOfList } from '../../dialects/wordpress/tickets.js';
import type { Dialect } from '../../markup/dialect.js';
import { countDigits } from '../../markup/merging/copy-counts.js';
import type { Stamp } from '../../thread/pages.js';
import type { PageProtocol } from '../pages/page-reader.js';
import { pagesWith } from './locate.js';
import { mostLikedPage } from './most-liked.js';
import { restRouteOfPage } from './rest-count.js';
import { RestWatch } from './rest-watch.js';
import { hasShortAnswers, receiptIn, shortAnswerHeaders, shortAnswerUrl } from './short-answers.js';

/** The stamp of a server-rendered list. The plugin's revision misses only held threads, which the thread count covers. */
function stampOfList(list: Element | undefined, dialect: Dialect): Stamp {
  const [revision, threads] = [pulseMarkOfList(list)?.revision, statedPagingOf(list)?.threads];
  if (revision === undefined || threads === undefined)
    return { value: countDigits(list, dialect), isExact: false };
  return { value: `${revision}_${threads}`, isExact: true };
}

/** What WordPress and our plugin offer besides their pages. docs/wordpress.md describes the formats. */
export const wordpressProtocol: PageProtocol = {
  shortHeaders: shortAnswerHeaders,
  shortUrl: shortAnswerUrl,
  receiptIn,
  // A post id implies WordPress, which responds to every refusal with an error page.
  redirectsOnlyIfStored: (data) => data.has('comment_post_ID'),
  heldQuery: heldCommentQuery,
  stampOf: stampOfList,
  // With the plugin, the pulse reports changes instead.
  watch: (list) =>
    hasShortAnswers(list)
      ? undefined
      : new RestWatch(list, restRouteOfPage(), list.settings.post ?? list.postId),
  threadsWith: pagesWith,
  mostLiked: mostLikedPage,
  loadApi: () => import('./api-posting.js'),
};
