import { wordpressKeys as wordpress } from './wordpress/columns.js';

/** What exports call the parts of a comment. Case and separators do not count, and the first that is there does. */
export const rowKeys = {
  id: [...wordpress.id, 'objectId', 'cid', 'coid', 'pk', 'uuid'],
  parent: [
    ...wordpress.parent,
    'parentId',
    'parentCommentId',
    'replyTo',
    'replyToId',
    'inReplyTo',
    'inReplyToId',
    'replyingTo',
    'pid',
  ],
  author: [
    ...wordpress.author,
    'author',
    'name',
    'nick',
    'nickname',
    'displayName',
    'userName',
    'login',
    'user',
    'commenter',
  ],
  authorUrl: [...wordpress.authorUrl, 'website', 'userUrl', 'homepage'],
  avatar: ['avatar', 'avatarUrl'],
  date: [
    ...wordpress.date,
    'createdAt',
    'created',
    'createdOn',
    'dateCreated',
    'insertedAt',
    'publishedAt',
    'published',
    'postedAt',
    'submitDate',
    'timestamp',
    'datetime',
    'time',
  ],
  text: [
    ...wordpress.text,
    'contentHtml',
    'bodyHtml',
    'html',
    'body',
    'text',
    'comment',
    'message',
    'commentText',
  ],
  type: wordpress.type,
  status: [...wordpress.status, 'state', 'isApproved', 'isPublic', 'isPublished'],
  /** Any of these that is true keeps a comment from being shown. */
  withdrawn: ['deleted', 'isDeleted', 'deletedAt', 'isRemoved', 'spam', 'isSpam', 'hidden', 'isHidden'],
  pinned: ['comment_elements_pinned', 'pinned', 'isPinned', 'sticky'],
  likes: ['comment_elements_likes', 'likes'],
  /** Where a file has the comments of several pages: a page's address, or its id. */
  page: ['path', 'page', 'pageUrl', 'uri', 'url'],
  post: ['comment_post_ID', 'post', 'postId', 'postSlug', 'slug'],
  replies: ['replies', 'children', 'comments'],
  /** Holds the rows, where they come in an object. */
  list: ['comments', 'data', 'items', 'results'],
};

export const PUBLIC_STATUS = /^(approved?|publish(ed)?|public|1|true|yes|)$/i;
export const HELD_STATUS = /^(hold|held|unapproved|pending|waiting|draft|private|hidden|0|false|no)$/i;
export const DISCARDED_STATUS = /^(spam|(post-)?trash(ed)?|deleted|removed|rejected)$/i;
