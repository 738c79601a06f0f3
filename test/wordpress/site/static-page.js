import { html } from '../../fixtures/shapes.js';
import { serve } from '../../support/server.js';

export const elements = (list, form) =>
  `<comment-list id="c" ${list}></comment-list><load-more for="c"></load-more><comment-form for="c" ${form}></comment-form>`;
const page = (markup) => html(markup, '<script type="module" src="/js/comment-elements.js"></script>');
const settled = (reader) =>
  reader.until(
    () =>
      document.querySelector('[id^=comment-]:is(li,div), .comments-title, [role=alert]') &&
      document.querySelector('form'),
  );

/** Shows the reader a page without comment markup, on an origin of its own. */
export async function visitStatic(t, reader, markup, beforeVisit) {
  const site = await serve(() => page(markup));
  t.after(site.close);
  await beforeVisit?.(site.url);
  await settled(await reader.visit(site.url));
}

/** The same, on the origin of `site`. */
export async function visitStaticOn(site, reader, markup) {
  site.intercept = ({ url }) => (url.pathname === '/static' ? page(markup) : undefined);
  await settled(await reader.visit(`${site.url}/static`));
}
