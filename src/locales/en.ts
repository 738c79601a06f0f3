import { startUp } from './start-up.js';

/** The words for posting and paging. `{name}` is filled in. */
export const en = {
  ...startUp,
  loading: 'Loading comments…',
  loaded: { one: '{n} more comment loaded.', other: '{n} more comments loaded.' },
  loadFailed: 'The comments could not be loaded. {cause}',
  retry: 'Try again',
  replyTo: 'Reply to {name}',
  titleReply: 'Leave a Reply',
  cancelReply: 'Cancel reply',
  posted: 'Your comment was posted.',
  received: 'Your comment was received and is awaiting review.',
  kept: '{cause} Your text is kept, so you can send it again.',
  timeout: 'The server did not answer in time.',
  empty: 'The server sent an empty answer.',
  status: 'The server answered with error {status}.',
  blocked: 'A firewall or security check blocked the request ({status}).',
  unreadable: 'The server sent an unexpected answer.',
  charset: 'The server’s answer does not name its character set.',
  tooLarge: 'The answer is too large (over {n} MB).',
};
