// The WordPress plugin's previews, edits, likes and moderation. docs/wordpress.md describes the requests.
import { isObject, objectAt, type Json } from '../../support/json-values.js';
import { withParameters } from '../../support/query-parameters.js';
import { randomToken } from '../../support/random.js';
import type { CommentActions, CommentState, TextFormat } from '../backend.js';
import { BadResponse, fetchJson } from '../http/fetch-json.js';
import type { ListSettings } from '../settings.js';

/** The plugin returns the states of at most this many comments per request. */
const MAX_IDS = 1000;

/** What WordPress keeps in a guest's comment, unless the plugin's `toolbar` is on. */
export const CORE_FORMATS: readonly TextFormat[] = ['bold', 'italic', 'link', 'quote', 'code'];

/** Proofs that the page shows a comment or the form. Pages rendered before the plugin printed tickets have none. */
export interface Tickets {
  ofComment(id: string): string | undefined;
  ofForm(): string | undefined;
  /** Proves which text of a held comment the page shows. */
  digestOf(id: string): string | undefined;
}

/** The URL of the post's page in WordPress. On a static page, it is derived from the REST API's URL. */
function pageOf({ src, post }: ListSettings, postId?: string): string | undefined {
  if (!src) return postId ? location.href.replace(/#.*/, '') : undefined;
  const [root, route] = new URL(src, document.baseURI).href.split(/wp-json\/|\?rest_route=/);
  return route && post ? `${root}?p=${encodeURIComponent(post)}` : undefined;
}

function urlOf(page: string, action: string): string {
  return withParameters(page, `comment-elements=${randomToken()}&comment-elements-action=${action}`);
}

function textIn({ text }: Json): string | undefined {
  return typeof text === 'string' ? text : undefined;
}

function keptFormatsIn({ formats }: Json): TextFormat[] {
  return [...CORE_FORMATS, 'list' as const].filter(
    (name) => !Array.isArray(formats) || formats.includes(name),
  );
}

function stateFrom(value: unknown): CommentState {
  const { likes, liked, status } = objectAt(value);
  return {
    likes: typeof likes === 'number' ? likes : undefined,
    liked: liked === true,
    status: status === 'public' || status === 'held' ? status : undefined,
  };
}

/** Also resolves for an error response with a `message`: a server may have sent its status before it knew the outcome. */
async function post(url: string, values: Json): Promise<Json> {
  try {
    // Sent as text/plain, the request needs no CORS preflight.
    const response = await fetchJson(url, { method: 'POST', body: JSON.stringify(values) });
    if (isObject(response)) return response;
    throw new SyntaxError();
  } catch (error) {
    if (error instanceof BadResponse && typeof error.json?.message === 'string')
      return { ...error.json, status: error.status };
    throw error;
  }
}

function actionsAt(page: string, postId: string | undefined, tickets: Tickets): CommentActions {
  let nonce: unknown;
  const links = new Map<unknown, string>();
  const moved = new Map<unknown, string[]>();

  const call = async (action: string, values: Json): Promise<Json> => {
    const send = (): Promise<Json> => post(urlOf(page, action), { ...values, post: postId, nonce });
    let response = await send();
    nonce = response.nonce ?? nonce;
    // The refusal of a logged-in user's request includes the missing nonce, so retry with that.
    if (response.message && response.nonce) response = await send();
    if (typeof response.message === 'string')
      throw Object.assign(new Error(response.message), { status: response.status ?? 400 });
    if (typeof response.link === 'string') links.set(values.id, response.link);
    moved.set(values.id, Array.isArray(response.moved) ? response.moved.map(String) : []);
    return response;
  };

  const callFor = (id: string, action: string, values: Json): Promise<Json> =>
    call(action, { id, ticket: tickets.ofComment(id), ...values });

  return {
    format: 'html',
    canUnlike: true,
    canHold: true,
    takesPictureFiles: true,
    canNotify: async () => true,
    preview: async (text) => String((await call('preview', { text, ticket: tickets.ofForm() })).html),
    remove: (id, secret) => callFor(id, 'remove', { secret }),
    like: async (id, liked, reader) => stateFrom(await callFor(id, 'like', { liked, reader })).likes,
    pin: (id, pinned) => callFor(id, 'pin', { pinned }),
    pageOf: (id) => links.get(id),
    movedWith: (id) => moved.get(id) ?? [],
    currentText: async (id, secret) => textIn(await callFor(id, 'text', { secret })),

    async edit(id, text, secret, base) {
      const response = await callFor(id, 'edit', { text, secret, base });
      const parameters = Object.entries(objectAt(response.query));
      const query = Object.fromEntries(parameters.map(([name, value]) => [name, String(value)]));
      return { html: String(response.html), held: response.held === true, text: textIn(response), query };
    },

    async states(allIds, reader) {
      const states: Record<string, CommentState> = {};
      for (let start = 0; start < allIds.length; start += MAX_IDS) {
        const ids = allIds.slice(start, start + MAX_IDS);
        const byId = Object.fromEntries(ids.map((id) => [id, tickets.ofComment(id)]));
        const response = await call('states', { ids, tickets: byId, reader });
        for (const [id, state] of Object.entries(objectAt(response.states))) states[id] = stateFrom(state);
      }
      return states;
    },

    async moderate(id, step) {
      // The comment may have left the page by the time that this is undone.
      const ticket = tickets.ofComment(id);
      const { undo } = await call('moderate', { id, ticket, step, digest: tickets.digestOf(id) });
      return undo ? () => call('moderate', { id, ticket, step: 'undo', undo }) : undefined;
    },
  };
}

/** The plugin's actions for a list. Nothing is posted to a server that is not known to have the plugin. */
export async function pluginActions(
  settings: ListSettings,
  postId: string | undefined,
  tickets: Tickets,
): Promise<CommentActions> {
  const page = pageOf(settings, postId);
  // An unknown server: a quote in Markdown is legible even where it stays text, but other marks are not.
  if (!page) return { format: 'markdown', formats: [] };
  const all = actionsAt(page, settings.post ?? postId, tickets);
  // The plugin prints only the attributes of the features that it has switched on.
  if (typeof settings.shortAnswers === 'string') return all;

  const response = await fetchJson(urlOf(page, 'features'), {}).catch(() => undefined);
  const features: unknown[] = isObject(response) && Array.isArray(response.features) ? response.features : [];
  const { preview, currentText, edit, remove, states, like, canUnlike, canNotify } = all;
  return {
    ...(features.includes('preview') && { preview }),
    ...(features.includes('editable') && { currentText, edit, remove }),
    ...(features.includes('likes') && { states, like, canUnlike }),
    ...(features.includes('notify') && { canNotify }),
    formats: features.includes('toolbar') ? keptFormatsIn(objectAt(response)) : CORE_FORMATS,
    takesPictureFiles: features.includes('pictures'),
  };
}
