import { entriesOf, type PageBatch } from '../markup/batch.js';
import { findDiscussions, postIdOf } from '../markup/discussions.js';
import { syncTokens } from '../markup/fields.js';
import { readItems, threadsOf } from '../markup/items.js';
import { parse } from '../markup/sanitize.js';
import { failureOf, request, withParameter, type Answer } from './http.js';
import { PARAMETER, shortAnswerHeaders, unguessableToken } from './short-answers.js';
import type { ListContext } from './source.js';

/** Finds this list's discussion in a server's page, and takes over the tokens of the form there. */
export function readPage(answer: Answer, context: ListContext): PageBatch {
  const { host } = context;
  const document = parse(answer.text);
  const itemSelector = host.getAttribute('item');
  const liveForm = context.form();
  const post = postIdOf(liveForm);
  const scope = document.querySelector<HTMLElement>(
    host.getAttribute('target') ?? (host.id ? `comment-list#${CSS.escape(host.id)}` : 'comment-list'),
  );
  const discussions = findDiscussions(document, itemSelector).filter(
    ({ form }) => !post || (postIdOf(form) ?? post) === post,
  );
  const known = context.items();
  const found =
    (discussions.length > 1
      ? discussions.find(({ list }) =>
          scope ? scope.contains(list ?? null) : threadsOf(readItems(list)).some(({ id }) => known.has(id)),
        )
      : undefined) ?? discussions[0];

  const items = readItems(scope ?? found?.list, itemSelector);
  const list = threadsOf(items)[0]?.element.parentElement ?? undefined;
  if (found?.form && liveForm) syncTokens(found.form, liveForm);
  return {
    entries: entriesOf(items),
    page: {
      url: answer.url.replace(/([?&](fresh|comment-elements)=\w+)+$/, ''),
      document,
      list,
      form: found?.form,
    },
  };
}

export async function fetchPage(url: string, context: ListContext, onlyNew = false): Promise<PageBatch> {
  const headers = shortAnswerHeaders(context, onlyNew);
  const answer = await request(headers ? withParameter(url, PARAMETER, unguessableToken()) : url, {
    headers,
    signal: context.signal,
    mode: 'same-origin',
    cache: 'no-cache',
  });
  const batch = answer.ok ? readPage(answer, context) : undefined;
  // A page past the end has no comments but is still the site's page; a firewall's page is not.
  if (
    batch?.page.list ||
    batch?.page.document.querySelector('comment-list,#comments,#respond,.wp-block-comments')
  )
    return batch;
  throw failureOf(answer);
}
