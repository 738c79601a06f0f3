// Connects to the backend that an element's attributes name.
import { wholeNumber } from '../support/setting-values.js';
import { PER_PAGE, type CallOptions, type CommentBackend, type Naming } from './backend.js';
import { fetchJson } from './http/fetch-json.js';
import type { ListSettings, SourceSettings } from './settings.js';
import { BACKENDS, loadRest, loadRows, locatorOf, nameOf, rowOf } from './table.js';
import type { TypedBackend } from './typed-backend.js';

const opened = new WeakMap<Naming, { key: string; backend: Promise<TypedBackend> }>();

function call(address: string, { body, headers, ...init }: CallOptions = {}): Promise<unknown> {
  if (body === undefined) return fetchJson(address, { ...init, headers });
  const asJson = { ...headers, 'Content-Type': 'application/json' };
  return fetchJson(address, { ...init, body: JSON.stringify(body), headers: asJson });
}

async function connect(naming: Naming, language: string): Promise<TypedBackend> {
  const [name, row] = [nameOf(naming), rowOf(naming)];
  if (!row)
    throw new Error(
      `There is no backend “${naming.backend}”. Write one of ${[...BACKENDS.keys()].join(', ')}.`,
    );
  const where = locatorOf(naming);
  if (!where.post) throw new Error(`The backend “${name}” needs the post’s address as post.`);
  if (!where.src) throw new Error(`The backend “${name}” needs its server’s address as src.`);
  const { open } = await row.load();
  return open({ ...where, call, language });
}

/** A list, its form and its extras get the same one, and so share a log-in. */
function openBuiltIn(naming: Naming, language: string): Promise<TypedBackend> {
  const key = JSON.stringify([naming.backend, locatorOf(naming), language]);
  const known = opened.get(naming);
  if (known?.key === key) return known.backend;
  const backend = connect(naming, language);
  opened.set(naming, { key, backend });
  backend.catch(() => opened.delete(naming));
  return backend;
}

/** The `backend` as it is, for its log-in, counts and actions. */
export function openBackend(naming: Naming, language: string): Promise<CommentBackend> {
  return typeof naming.backend === 'object' ? Promise.resolve(naming.backend) : openBuiltIn(naming, language);
}

/** Whatever a list or a source reads its comments from. */
export async function openTyped(
  settings: SourceSettings & Pick<ListSettings, 'source' | 'perPage'>,
  language: string,
  signal: AbortSignal,
): Promise<TypedBackend> {
  const { backend, source, post, perPage } = settings;
  if (typeof backend === 'object') return (await loadRows()).ownBackend(backend);
  if (backend) return openBuiltIn(settings, language);
  if (source) return (await loadRows()).ownSource(source, wholeNumber(perPage, PER_PAGE), signal);
  return post ? (await loadRest()).open(settings, signal) : (await loadRows()).fileBackend(settings, signal);
}
