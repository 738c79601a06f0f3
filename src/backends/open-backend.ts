// Connects to the backend that an element's attributes name.
import { wholeNumber } from '../support/setting-values.js';
import { PER_PAGE, type CallOptions, type CommentBackend, type BackendConfig } from './backend.js';
import { fetchJson } from './http/fetch-json.js';
import type { ListSettings, SourceSettings } from './settings.js';
import { nameOf } from './names.js';
import { BACKENDS, loadRest, loadRows, locatorOf, builtInOf } from './table.js';
import type { TypedBackend } from './typed-backend.js';

const opened = new WeakMap<BackendConfig, { key: string; backend: Promise<TypedBackend> }>();

function call(url: string, { body, headers, ...init }: CallOptions = {}): Promise<unknown> {
  if (body === undefined) return fetchJson(url, { ...init, headers });
  const asJson = { ...headers, 'Content-Type': 'application/json' };
  return fetchJson(url, { ...init, body: JSON.stringify(body), headers: asJson });
}

async function connect(config: BackendConfig, language: string): Promise<TypedBackend> {
  const [name, builtIn] = [nameOf(config), builtInOf(config)];
  if (!builtIn)
    throw new Error(
      `There is no backend “${config.backend}”. Write one of ${[...BACKENDS.keys()].join(', ')}.`,
    );
  const where = locatorOf(config);
  if (!where.post) throw new Error(`The backend “${name}” needs the post’s URL as post.`);
  if (!where.src) throw new Error(`The backend “${name}” needs its server’s URL as src.`);
  const { open } = await builtIn.load();
  return open({ ...where, call, language });
}

/** Cached, so that a list, its form and its extras get the same backend and share a log-in. */
function openBuiltIn(config: BackendConfig, language: string): Promise<TypedBackend> {
  const key = JSON.stringify([config.backend, locatorOf(config), language]);
  const known = opened.get(config);
  if (known?.key === key) return known.backend;
  const backend = connect(config, language);
  opened.set(config, { key, backend });
  backend.catch(() => opened.delete(config));
  return backend;
}

/** The backend without the `TypedBackend` wrapper, for its log-in, counts and actions. */
export function openBackend(config: BackendConfig, language: string): Promise<CommentBackend> {
  return typeof config.backend === 'object' ? Promise.resolve(config.backend) : openBuiltIn(config, language);
}

/** Opens what a list or source reads its comments from: a backend, a `source` object, WordPress's REST API or a file. */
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
