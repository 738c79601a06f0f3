// Sample replies, in the response formats of Mastodon, Bluesky and webmention.io.
import type { Reply } from './reply.js';

const START = Date.now();
const hoursAgo = (hours: number): string => new Date(START - hours * 3600_000).toISOString();
const pictureOf = (name: string): string => `/avatar.svg?name=${encodeURIComponent(name)}`;

function status(id: string, parent: string, hours: number, name: string, more: object): object {
  return {
    id,
    in_reply_to_id: parent,
    created_at: hoursAgo(hours),
    visibility: 'public',
    url: `https://social.example/@sample/${id}`,
    account: { acct: parent === '100' ? 'reader' : 'sample', display_name: name, avatar: pictureOf(name) },
    ...more,
  };
}

const ANSWERS: Record<string, object | undefined> = {
  context: {
    descendants: [
      status('101', '100', 50, 'Sample Mastodon user', {
        content: '<p>A sample reply from Mastodon, with a custom emoji :sample:</p>',
        emojis: [{ shortcode: 'sample', url: '/icon.svg' }],
      }),
      status('102', '101', 49, 'Sample owner', {
        spoiler_text: 'A sample content warning',
        content: '<p>A sample answer, which starts closed.</p>',
      }),
    ],
  },
  'app.bsky.feed.getPostThread': {
    thread: {
      post: { uri: 'at://owner.example/app.bsky.feed.post/sample' },
      replies: [
        {
          post: {
            uri: 'at://sample.example/app.bsky.feed.post/reply',
            author: {
              did: 'sample.example',
              displayName: 'Sample Bluesky user',
              avatar: pictureOf('Bluesky'),
            },
            record: { text: 'A sample reply from Bluesky, with a picture.', createdAt: hoursAgo(20) },
            embed: {
              images: [
                {
                  thumb: '/icon.svg',
                  fullsize: '/icon.svg',
                  alt: 'A sample picture',
                  aspectRatio: { width: 1, height: 1 },
                },
              ],
            },
          },
        },
      ],
    },
  },
  'mentions.jf2': {
    children: [
      {
        'wm-id': 1,
        'wm-property': 'in-reply-to',
        url: 'https://blog.example/sample',
        published: hoursAgo(3),
        author: { name: 'Sample blogger', photo: pictureOf('Webmention') },
        content: { text: 'A sample Webmention from another blog.' },
      },
    ],
  },
};

export function sampleReplies(path: string): Reply {
  const answer = ANSWERS[path.split('/').at(-1) ?? ''];
  return {
    status: answer ? 200 : 404,
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(answer ?? {}),
  };
}
