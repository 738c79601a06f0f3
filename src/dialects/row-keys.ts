import { wordsIn } from '../support/setting-values.js';

/** What exports call the parts of a comment. Case and separators do not count, and the first that is there does. */
export const rowKeys = {
  id: wordsIn('id comment_ID objectId cid coid pk uuid'),
  parent: wordsIn(
    'parent comment_parent parentId parentCommentId replyTo replyToId inReplyTo inReplyToId replyingTo pid',
  ),
  author: wordsIn(
    'author_name comment_author author name nick nickname displayName userName login user commenter',
  ),
  authorUrl: wordsIn('author_url comment_author_url website userUrl homepage'),
  avatar: wordsIn('avatar avatarUrl'),
  date: wordsIn(
    'date_gmt comment_date_gmt date comment_date createdAt created createdOn dateCreated insertedAt publishedAt published postedAt submitDate timestamp datetime time',
  ),
  text: wordsIn('content comment_content contentHtml bodyHtml html body text comment message commentText'),
  type: wordsIn('type comment_type'),
  userId: wordsIn('user_id author'),
  avatars: wordsIn('author_avatar_urls'),
  status: wordsIn('status comment_approved approved state isApproved isPublic isPublished'),
  /** Any of these that is true keeps a comment from being shown. */
  withdrawn: wordsIn('deleted isDeleted deletedAt isRemoved spam isSpam hidden isHidden'),
  pinned: wordsIn('comment_elements_pinned pinned isPinned sticky'),
  likes: wordsIn('comment_elements_likes likes'),
  /** Where a file has the comments of several pages: a page's address, or its id. */
  page: wordsIn('path page pageUrl uri url'),
  post: wordsIn('comment_post_ID post postId postSlug slug'),
  replies: wordsIn('replies children comments'),
  /** Holds the rows, where they come in an object. */
  list: wordsIn('comments data items results'),
};

export const PUBLIC_STATUS = /^(approved?|publish(ed)?|public|1|true|yes|)$/i;
export const HELD_STATUS = /^(hold|held|unapproved|pending|waiting|draft|private|hidden|0|false|no)$/i;
export const DISCARDED_STATUS = /^(spam|(post-)?trash(ed)?|deleted|removed|rejected)$/i;
