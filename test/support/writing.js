import assert from 'node:assert/strict';
import { add, photo } from './pictures.js';
import { writeLinkAndList } from './toolbar.js';

export const PHONE = { width: 390, height: 844 };

/** Posts a link, a list and a photo from the prompt, and checks that no other comment had to be passed on the way. */
export async function writeFromPrompt(reader) {
  await reader.page.setViewport(PHONE);
  await reader.click('.comments-prompt');
  await reader.until(() => document.activeElement.matches('textarea'));
  await writeLinkAndList(reader);
  await add(reader, [{ ...(await photo(reader)), description: 'A sample photo' }]);
  const [form, first] = await reader.run(() =>
    ['form:has(textarea)', '.depth-1'].map((each) =>
      document.querySelector(each).getBoundingClientRect().toJSON(),
    ),
  );
  assert.ok(form.bottom <= first.top && form.right <= PHONE.width);
  const outcome = await reader.submit();
  assert.equal(await reader.focused(), outcome.id);
  return outcome;
}
