import { english, wordsFor, type Words } from './words.js';

/** The words that only rendering from JSON needs. */
export const enData = {
  count: { one: '{n} comment', other: '{n} comments' },
  countZero: 'No comments yet',
  anonymous: 'Anonymous',
  says: 'says:',
  pingback: 'Pingback:',
  awaitingModeration: 'Your comment is awaiting moderation.',
  reply: 'Reply',
  logInToReply: 'Log in to reply',
  labelComment: 'Comment',
  labelAuthor: 'Name',
  labelEmail: 'Email',
  labelUrl: 'Website',
  labelCookies: 'Remember my name, email and website in this browser.',
  labelSubmit: 'Post Comment',
  emailNote: 'Your email address will not be published.',
  requiredNote: 'Required fields are marked *',
  loggedInAs: 'Logged in as {name}.',
  logOut: 'Log out',
  mustLogIn: 'You must be logged in to post a comment.',
  closed: 'Comments are closed.',
  guestsNotAllowed:
    'This site does not let guests comment over its REST API. Its owner can allow that with the rest_allow_anonymous_comments filter.',
  rejected: 'The server refused the comment.',
  badNonce: 'The security token has expired. Reload the page.',
  badAction: 'The server does not know the action “{name}”.',
  notJson: 'The answer is not valid JSON.',
  notComments: 'The answer is not a list of comments.',
  noId: 'Comment {n} in the answer has no id.',
  tooMany: 'There are too many comments to show (over {n}).',
};

/** Like `wordsFor`, with these words too. */
export function dataWordsFor(host: Element): Promise<Words> {
  Object.assign(english, enData);
  return wordsFor(host);
}
