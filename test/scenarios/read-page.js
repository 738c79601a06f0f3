/** Runs in the browser. Reads the comments and the count of the page, or of `html`. It knows only WordPress's markup. */
export function readPage(html) {
  const page = html ? new DOMParser().parseFromString(html, 'text/html') : document;
  const ITEM = 'li[id^=comment-]';
  const idOf = (item) => Number(item?.id.slice('comment-'.length) ?? 0);
  const comments = [...page.querySelectorAll(ITEM)].map((item) => {
    const part = (selector) =>
      [...item.querySelectorAll(selector)].find((each) => each.closest(ITEM) === item);
    const likes = html
      ? /comment-tally-(\d+)/.exec(item.className)?.[1]
      : part('[data-comment-action=like]')?.textContent;
    return {
      id: idOf(item),
      parent: idOf(item.parentElement.closest(ITEM)),
      text: /Sample text [a-z]\d+/.exec(item.textContent)?.[0],
      likes: Number(likes ?? 0),
      isPinned: item.classList.contains('comment-pinned'),
      isHeld: !!part('.comment-awaiting-moderation'),
      canReply: !!part('.comment-reply-link'),
    };
  });
  const heading = page.querySelector('.comments-title,.wp-block-comments-title,h3#comments');
  return { comments, count: heading?.textContent.replace(/\s+/g, ' ').trim() ?? '' };
}
