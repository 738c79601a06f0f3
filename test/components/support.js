import { fixture, oneEvent } from '@open-wc/testing';
import { form, renderItems } from '../fixtures/shapes.js';
import '../../src/index.ts';

const realFetch = window.fetch;

afterEach(() => {
  window.fetch = realFetch;
  localStorage.clear();
  sessionStorage.clear();
});

/** Answers every `fetch` with `handle(url, init)`, and returns the list of calls. */
export function answerWith(handle) {
  const calls = [];
  window.fetch = async (url, init = {}) => {
    calls.push({ url: new URL(url, location.href), ...init });
    const answer = await handle(calls.at(-1).url, init);
    return answer instanceof Response
      ? answer
      : typeof answer === 'string'
        ? new Response(answer)
        : Response.json(answer);
  };
  return calls;
}

export const redirectedTo = (page) =>
  Object.defineProperties(new Response(page), { redirected: { value: true }, url: { value: location.href } });

export const wrapped = (comments, { more = '', list = '', formOptions } = {}) =>
  `<comment-list id="c" ${list}><ol>${renderItems(comments)}</ol></comment-list><load-more for="c">${more}</load-more><comment-form for="c">${form(formOptions)}</comment-form>`;

const idsOf = (items) => items.flatMap(({ id, children }) => [id, ...idsOf(children)]);

export async function mount(markup) {
  const root = await fixture(`<div>${markup}</div>`);
  const [list, more, host] = ['comment-list', 'load-more', 'comment-form'].map((name) =>
    root.querySelector(name),
  );
  await Promise.all([list, more, host].map((element) => element?.updateComplete));
  await more?.updateComplete;
  return {
    root,
    list,
    more,
    host,
    $: (selector) => root.querySelector(selector),
    ids: () => idsOf(list.threads).join(' '),
  };
}

export function submit(host, text) {
  const { form } = host;
  form.querySelector('textarea').value = text;
  const ended = Promise.race(
    ['comment-posted', 'comment-received', 'comment-error'].map((type) => oneEvent(host, type)),
  );
  form.querySelector('[type=submit]').click();
  return ended.then((event) => new Promise((resolve) => setTimeout(resolve, 0, event)));
}
