/**
 * Each comment of the reader's page, or of `html`, as `depth author`, then `> name` if it says whom it answers, and `!`
 * if it lacks a Reply link of its own. The line's link has to lead to a comment by that name.
 */
export const repliesOf = (reader, html) =>
  reader.run((source) => {
    const page = source ? new DOMParser().parseFromString(source, 'text/html') : document;
    const ITEM = '[class*=depth-][id*=comment-]';
    const own = (item, selector) =>
      [...item.querySelectorAll(selector)].filter((part) => part.closest(ITEM) === item);
    const nameOf = (item) => own(item, '.fn,.wp-block-comment-author-name')[0]?.textContent.trim();
    return [...page.querySelectorAll(ITEM)].map((item) => {
      const lines = own(item, '.comment-reply-to a').map((link) => {
        const target = page.getElementById(link.getAttribute('href').slice(1))?.closest(ITEM);
        const name = link.querySelector('bdi').textContent;
        return ` > ${name}${target && nameOf(target) === name ? '' : ' (leads elsewhere)'}`;
      });
      const links = own(item, `.comment-reply-link[data-commentid="${item.id.replace(/\D/g, '')}"]`);
      return `${/depth-(\d+)/.exec(item.className)[1]} ${nameOf(item)}${lines.join('')}${links.length === 1 ? '' : ' !'}`;
    });
  }, html);

/** Replies to comment `id`, and resolves with the new comment's id. */
export async function answer(reader, id, author, text = `A reply by ${author}.`) {
  await reader.reply(id);
  return Number((await reader.post(text, { author })).id);
}
