/** Themes style the row of a checkbox in the comment form by this class. */
export const CONSENT_ROW_CLASS = 'comment-form-cookies-consent';

export function isLoggedIn(): boolean {
  return !!document.querySelector('body.logged-in,#wpadminbar');
}

export const REPLIES_CLASS = 'children';
export const AUTHOR_NAME = '.fn,.wp-block-comment-author-name,[itemprop=name],.author';
