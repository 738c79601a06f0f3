export const button = (action, id) => `${id ? `#comment-${id} ` : ''}[data-comment-action=${action}]`;

/** Presses one of a comment's buttons, and waits until the server has answered. */
export async function act(reader, action, id) {
  const control = await reader.page.waitForSelector(button(action, id));
  const isBehindMore = await control.evaluate((node) => node.matches('.comment-line > [data-spare]'));
  if (isBehindMore) await reader.click(button('more', id));
  await reader.click(button(action, id));
  await reader.until(() => !document.querySelector('.comment-actions[aria-busy]'));
}

export async function edit(reader, id, text) {
  await act(reader, 'edit', id);
  await reader.fill(`#comment-${id} .comment-actions textarea`, text);
  await act(reader, 'save', id);
}

export const announced = (reader) => reader.text('.comment-announcer');

/** Waits until the like button shows `count` and `pressed`. */
export function showsLikes(reader, id, count, pressed) {
  return reader.until(
    (selector, wanted) => {
      const like = document.querySelector(selector);
      return `${like?.textContent} ${like?.ariaPressed}` === wanted;
    },
    button('like', id),
    `${count || ''} ${pressed}`,
  );
}

/** Presses the like button, and waits for the requests that it causes. */
export async function like(reader, id) {
  await Promise.all([
    reader.page.waitForResponse(
      (response) =>
        /POST|PUT/.test(response.request().method()) && /like|api.comment.\d/.test(response.url()),
    ),
    reader.click(button('like', id)),
  ]);
  // A logged-in reader's first request only brings the nonce for a second.
  await reader.rest();
}

/** Selects a comment's words and presses its reply link. */
export async function quote(reader, id) {
  await reader.page.$eval(`#comment-${id} :is(.comment-content, .wp-block-comment-content) p`, (words) =>
    getSelection().selectAllChildren(words),
  );
  await reader.reply(id);
  await reader.until(() => document.querySelector('form textarea').value);
}
