// What an owner does in the dashboard of the site at `url`.

export const follow = (reader, selector) =>
  Promise.all([reader.page.waitForNavigation(), reader.page.$eval(selector, (node) => node.click())]);

/** Uploads the built zip, and activates it. */
export async function uploadPlugin(reader, url) {
  await reader.page.goto(`${url}/wp-admin/plugin-install.php?tab=upload`);
  await (await reader.page.$('#pluginzip')).uploadFile('dist/comment-elements.zip');
  await reader.page.waitForSelector('#install-plugin-submit:enabled');
  await follow(reader, '#install-plugin-submit');
  await follow(reader, 'a[href*="action=activate"]');
}

export async function deletePlugin(reader, url) {
  await reader.page.goto(`${url}/wp-admin/plugins.php`);
  await follow(reader, '[data-plugin^=comment-elements] .deactivate a');
  reader.page.on('dialog', (dialog) => dialog.accept());
  await reader.page.$eval('[data-plugin^=comment-elements] .delete a', (link) => link.click());
  await reader.page.waitForSelector('.plugin-deleted-tr');
}
