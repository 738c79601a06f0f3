/** What WordPress calls the parts of a comment, in its REST API and in its database. The first that is there counts. */
export const wordpressKeys = {
  id: ['id', 'comment_ID'],
  parent: ['parent', 'comment_parent'],
  author: ['author_name', 'comment_author'],
  authorUrl: ['author_url', 'comment_author_url'],
  userId: ['user_id', 'author'],
  avatars: ['author_avatar_urls'],
  date: ['date_gmt', 'comment_date_gmt', 'date', 'comment_date'],
  text: ['content', 'comment_content'],
  type: ['type', 'comment_type'],
  status: ['status', 'comment_approved', 'approved'],
};
