import type { DetailedDialect, Dialect } from '../markup/dialect.js';

export const wordpressDetails: Omit<
  DetailedDialect,
  keyof Dialect | 'notice' | 'logOutLink' | 'choiceField' | 'knownCaptcha'
> = {
  authorName: '.fn,.wp-block-comment-author-name,.comment-author-name',
  authorBlock: '.comment-author',
  heldNotice: '[class*=awaiting-]',
  byUser: '.byuser',
  formTitle: '#reply-title,.comment-reply-title',
  loggedIn: '.logged-in-as,#wp-admin-bar-my-account .display-name',
  parentField: '[name=comment_parent]',
  textField: '#comment,[name=comment]',
  authorField: '[name=author],[name=author_name]',
  emailField: '[name=email],[name=author_email]',
  urlField: '[name=url],[name=author_url]',
  consentField: '[name=wp-comment-cookies-consent]',
  error: '.is-error',
  errorPageMessage: '.wp-die-message,#error-page:not(:has(.wp-die-message))',

  names: {
    listClass: 'comment-list',
    repliesClass: 'children',
    parentClass: 'parent',
    titleClass: 'comment-reply-title',
    parentField: 'comment_parent',
  },
  replyAttributes: { below: 'data-belowelement', title: 'data-replyto' },
};
