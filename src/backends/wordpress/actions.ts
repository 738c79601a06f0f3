// The WordPress plugin's previews, edits, likes and moderation. docs/wordpress.md describes the requests.
import { randomToken } from '../../thread/random.js';
import type { CommentActions, CommentState } from '../comment-backend.js';
import { BadAnswer, fetchJson } from '../named.js';
import type { ListSettings } from '../settings.js';
import { isObject, type Json } from '../values.js';

/** The plugin answers for one page of comments at a time. */
const MAX_PAGES = 25;

/** The post's own page, which for a static page lies beside the REST API. */
function pageOf({ src, post }: ListSettings, postId?: string): string | undefined {
  if (!src) return postId ? location.href.replace(/#.*/, '') : undefined;
  const [root, route] = new URL(src, document.baseURI).href.split(/wp-json\/|\?rest_route=/);
  return route && post ? `${root}?p=${encodeURIComponent(post)}` : undefined;
}

function addressOf(page: string, action: string): string {
  return `${page}${page.includes('?') ? '&' : '?'}comment-elements=${randomToken()}&comment-elements-action=${action}`;
}

function stateFrom(value: unknown): CommentState {
  const { likes, liked, status } = isObject(value) ? value : ({} as Json);
  return {
    likes: typeof likes === 'number' ? likes : undefined,
    liked: liked === true,
    status: status === 'public' || status === 'held' ? status : undefined,
  };
}

function actionsAt(page: string): Required<CommentActions> {
  let nonce: unknown;
  // As plain text, it needs no preflight.
  const send = (action: string, values: Json): Promise<unknown> =>
    fetchJson(addressOf(page, action), { method: 'POST', body: JSON.stringify({ ...values, nonce }) });

  const call = async (action: string, values: Json): Promise<Json> => {
    const answer = await send(action, values).catch((error: unknown) => {
      // A logged-in user's request is refused with the nonce that it lacked.
      nonce = error instanceof BadAnswer ? /"nonce":"(\w+)"/.exec(error.text)?.[1] : undefined;
      if (!nonce) throw error;
      return send(action, values);
    });
    if (!isObject(answer)) throw new SyntaxError();
    // A page that has sent its headers early cannot change its status.
    if (typeof answer.message === 'string') throw Object.assign(new Error(answer.message), { status: 400 });
    return answer;
  };

  return {
    format: 'html',
    canUnlike: true,
    canNotify: async () => true,
    preview: async (text) => String((await call('preview', { text })).html),
    remove: (id, secret) => call('remove', { id, secret }),
    like: async (id, liked, reader) => stateFrom(await call('like', { id, liked, reader })).likes,

    async edit(id, text, secret) {
      const { html, held } = await call('edit', { id, text, secret });
      return { html: String(html), held: held === true };
    },

    async states(ids, reader) {
      const states: Record<string, CommentState> = {};
      let open = ids;
      for (let pages = 0; open.length > 0 && pages < MAX_PAGES; pages++) {
        const answer = await call('states', { ids: open, reader });
        nonce = answer.nonce;
        const found = Object.entries(isObject(answer.states) ? answer.states : {});
        for (const [id, state] of found) states[id] = stateFrom(state);
        open = found.length > 0 ? open.slice(1).filter((id) => !states[id]) : [];
      }
      return states;
    },

    async moderate(id, step) {
      const { undo } = await call('moderate', { id, step });
      return undo ? () => call('moderate', { id, step: 'undo', undo }) : undefined;
    },
  };
}

/** What the plugin offers for a list. Nothing is posted to a server that is not known to have it. */
export async function pluginActions(settings: ListSettings, postId?: string): Promise<CommentActions> {
  const page = pageOf(settings, postId);
  if (!page) return { format: 'markdown' };
  const all = actionsAt(page);
  // The plugin prints only the attributes of the features that it has switched on.
  if (typeof settings.shortAnswers === 'string') return all;

  const answer = await fetchJson(addressOf(page, 'features'), {}).catch(() => undefined);
  const features: unknown[] = isObject(answer) && Array.isArray(answer.features) ? answer.features : [];
  const { preview, edit, remove, states, like, canUnlike, canNotify } = all;
  return {
    ...(features.includes('preview') && { preview }),
    ...(features.includes('editable') && { edit, remove }),
    ...(features.includes('likes') && { states, like, canUnlike }),
    ...(features.includes('notify') && { canNotify }),
  };
}
