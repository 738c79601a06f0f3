// What an owner does in the dashboard of the site at `url`.
import assert from 'node:assert/strict';

const BUILT_ZIP = 'dist/comment-elements.zip';

export const follow = (reader, selector) =>
  Promise.all([reader.page.waitForNavigation(), reader.page.$eval(selector, (node) => node.click())]);

export async function logIn(reader, url) {
  await reader.page.goto(`${url}/wp-login.php`);
  // The page moves the focus after a moment, which would divert typed keys.
  await reader.page.$eval('#loginform', ({ log, pwd }) => ([log.value, pwd.value] = ['admin', 'password']));
  await follow(reader, '#wp-submit');
}

async function upload(reader, url, zip) {
  await reader.page.goto(`${url}/wp-admin/plugin-install.php?tab=upload`);
  await (await reader.page.$('#pluginzip')).uploadFile(zip);
  await reader.page.waitForSelector('#install-plugin-submit:enabled');
  await follow(reader, '#install-plugin-submit');
}

/** Uploads a zip, and activates it. */
export async function uploadPlugin(reader, url, zip = BUILT_ZIP) {
  await upload(reader, url, zip);
  await follow(reader, 'a[href*="action=activate"]');
}

/** Uploads the built zip over the installed plugin. */
export async function replacePlugin(reader, url) {
  await upload(reader, url, BUILT_ZIP);
  await follow(reader, '.update-from-upload-overwrite');
  assert.match(await reader.text('.wrap'), /Plugin updated successfully/);
}

export async function switchOnEveryExtra(reader, url) {
  await reader.page.goto(`${url}/wp-admin/plugins.php`);
  await follow(reader, '[data-plugin^=comment-elements] .settings a');
  await reader.page.$$eval('[name="comment_elements[extras][]"]', (boxes) =>
    boxes.forEach((box) => box.click()),
  );
  await follow(reader, '#submit');
}

export async function deletePlugin(reader, url) {
  await reader.page.goto(`${url}/wp-admin/plugins.php`);
  await follow(reader, '[data-plugin^=comment-elements] .deactivate a');
  reader.page.on('dialog', (dialog) => dialog.accept());
  await reader.page.$eval('[data-plugin^=comment-elements] .delete a', (link) => link.click());
  await reader.page.waitForSelector('.plugin-deleted-tr');
}

/** Follows one of a comment's links in the list of those with this status. */
async function moderate(reader, url, status, id, action) {
  await reader.page.goto(`${url}/wp-admin/edit-comments.php?comment_status=${status}`);
  const link = `#comment-${id} a[href*="action=${action}"]`;
  await reader.page.goto(await reader.page.$eval(link, ({ href }) => href));
}

export const approveComment = (reader, url, id) => moderate(reader, url, 'moderated', id, 'approvecomment');
export const restoreComment = (reader, url, id) => moderate(reader, url, 'trash', id, 'untrashcomment');
