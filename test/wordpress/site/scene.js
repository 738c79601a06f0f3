import { newReader } from '../../support/reader.js';
import { openSite, thread } from './index.js';

/** A site with one post, and a reader who has it open. */
export async function scene(
  t,
  { comments = thread([null, 0, null]), fields, user, origin, ...settings } = {},
) {
  const site = await openSite(t, settings, origin);
  const [post, reader] = await Promise.all([site.createPost(comments, fields), newReader(t)]);
  if (user) await site.logIn(reader, user);
  await reader.visit(post.url);
  return { site, post, reader };
}
