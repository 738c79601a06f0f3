import { heldCommentQuery } from '../../dialects/wordpress/held-comment.js';
import { stampOfList } from '../../dialects/wordpress/stamp.js';
import type { PageProtocol } from '../pages/page-reader.js';
import { pagesWith } from './locate.js';
import { mostLikedPage } from './most-liked.js';
import { restRouteOfPage } from './rest-count.js';
import { RestWatch } from './rest-watch.js';
import { hasShortAnswers, receiptIn, shortAnswerUrl, shortAnswerHeaders } from './short-answers.js';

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
