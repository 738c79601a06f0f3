import { splitList } from '../support/setting-values.js';

/** The field names that exports use for each part of a comment. Case and separators are ignored, and the first match wins. */
export const rowKeys = {
  id: splitList('id comment_ID objectId cid coid pk uuid'),
  parent: splitList(
    'parent comment_parent parentId parentCommentId replyTo replyToId inReplyTo inReplyToId replyingTo pid',
  ),
  author: splitList(
    'author_name comment_author author name nick nickname displayName userName login user commenter',
  ),
  authorUrl: splitList('author_url comment_author_url website userUrl homepage'),
  avatar: splitList('avatar avatarUrl'),
  date: splitList(
    'date_gmt comment_date_gmt date comment_date createdAt created createdOn dateCreated insertedAt publishedAt published postedAt submitDate timestamp datetime time',
  ),
  text: splitList('content comment_content contentHtml bodyHtml html body text comment message commentText'),
  type: splitList('type comment_type'),
  userId: splitList('user_id author'),
  avatars: splitList('author_avatar_urls'),
  status: splitList('status comment_approved approved state isApproved isPublic isPublished'),
  /** Any of these that is true keeps a comment from being shown. */
  withdrawn: splitList('deleted isDeleted deletedAt isRemoved spam isSpam hidden isHidden'),
  pinned: splitList('comment_elements_pinned pinned isPinned sticky'),
  likes: splitList('comment_elements_likes likes'),
  /** For a file with the comments of several pages: the page's URL, or (`post`) its id. */
  page: splitList('path page pageUrl wm-target'),
  /** The page's URL, or else the comment's or its author's. */
  url: splitList('uri url'),
  post: splitList('comment_post_ID post postId postSlug slug'),
  /** Where a file lists posts with their comments: further names for a post's URL. */
  permalink: splitList('permalink link'),
  replies: splitList('replies children comments'),
  /** The field that holds the rows, if they are wrapped in an object. */
  list: splitList('comments data items results'),
};

export const PUBLIC_STATUS = /^(approved?|publish(ed)?|public|1|true|yes|)$/i;
export const HELD_STATUS = /^(hold|held|unapproved|pending|waiting|draft|private|hidden|0|false|no)$/i;
export const DISCARDED_STATUS = /^(spam|(post-)?trash(ed)?|deleted|removed|rejected)$/i;
