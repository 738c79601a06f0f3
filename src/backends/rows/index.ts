// Backends for rows whose shape has to be guessed: from a file, or a site's own code. Others do not load this code.
import { webUrl } from '../../render/web-url.js';
import { isObject } from '../../support/json-values.js';
import type { CommentBackend, CommentSource } from '../backend.js';
import { Failure } from '../failure.js';
import { Endpoint } from '../http/endpoint.js';
import type { Query } from '../http/query.js';
import type { SourceSettings } from '../settings.js';
import type { TypedBackend, TypedPage } from '../typed-backend.js';
import { commentsInFile } from './comment-file.js';
import { readRow, readRows } from './rows.js';

export { FragmentAdapter } from './fragment-adapter.js';
export { readManyRows, readRows } from './rows.js';

function pageIn(response: unknown): TypedPage {
  if (!isObject(response)) throw new Failure('notComments');
  const comments = readRows(response.comments);
  const total = typeof response.total === 'number' ? response.total : undefined;
  return { comments, more: !!response.more && comments.length > 0, total, rest: webUrl(response.rest) };
}

export function ownBackend(backend: CommentBackend): TypedBackend {
  return {
    refusesDuplicates: backend.refusesDuplicates,
    load: async (request) => pageIn(await backend.load(request)),
    send: backend.send && (async (comment) => readRow(await backend.send?.(comment))),
    async mostLiked(count) {
      const response = await backend.mostLiked?.(count);
      return response && pageIn(response);
    },
  };
}

/** Unlike a backend, a `source` is promised that no page is read twice. */
export function ownSource(source: CommentSource, perPage: number, signal: AbortSignal): TypedBackend {
  const load: TypedBackend['load'] = async (request) => ({
    ...pageIn(await source.load(request)),
    next: () => load({ ...request, page: request.page + 1 }),
  });
  return { load, recent: () => load({ page: 1, perPage, order: 'desc', signal }) };
}

export function fileBackend(settings: SourceSettings, signal: AbortSignal): TypedBackend {
  const endpoint = new Endpoint(settings, signal);
  const read = async (query: Query): Promise<TypedPage> => ({
    comments: await commentsInFile(await endpoint.get(query), settings),
  });
  return { load: () => read({}), recent: read };
}
