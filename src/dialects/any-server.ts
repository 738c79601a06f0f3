import type { Dialect, Selectors } from '../markup/dialect.js';
import { typecho } from './typecho.js';
import { wordpress, type Unnamed } from './wordpress/names.js';

export { failsOnPercent } from './wordpress/percent-fault.js';

/** Selectors that HTML itself suggests, that many servers share, or that our docs tell sites to use. */
const common: Partial<Selectors> = {
  itemLike: 'li',
  text: '[itemprop=text]',
  replyLink: '[data-reply]',
  form: '[id*=comment i],[class*=comment i],[action*=comment i],comment-form *',
  authorName: '[itemprop=name]',
  authorBlock: '.author',
  formTitle: 'h2,h3,h4',
  parentField: `[name=parent],[name=parent_id],[name=reply_to],[name$="[parent]"],[name$="[parent_id]"],select[name*=reply i]`,
  textField: '[name=content]',
  authorField: '[name=name],[name$="[name]"],[autocomplete=name]',
  emailField: '[name=mail],[type=email]',
  urlField: '[type=url]',
  error: '[class*=error i],[id*=error i],[class*=danger],[class*=invalid]',
};

const general: Pick<Selectors, Unnamed> = {
  standardReplyLink: `${wordpress.replyLink},[data-reply]`,
  bareName: '.fn,.wp-block-comment-author-name,[itemprop=name],.author',
  scriptedReplyLink:
    '[onclick*=reply i],a[class*=reply i][href^="#"]:not(.comment-reply-to),[data-was-scripted]',
  notice: '[role=status],[role=alert],.notice,.message,.messages,.flash,[class*=success i],[class*=_notice]',
  logOutLink: 'a[href*=logout i],a[href*=sign_out]',
  choiceField: '[type=hidden]:is([name*=rating i],[name*=vote i],[name*=score i]):not([name*=nonce])',
  knownCaptcha: '[name=cf-turnstile-response],[name=h-captcha-response],[name*=recaptcha i]',
};

/** Joins the selectors for each part: a page does not say which server made it, so any server's selector has to match. */
function withAlternatives<Names extends object>(names: Names, others: NoInfer<Partial<Names>>): Names {
  const joined = Object.entries(others).map(([part, selector]) => [
    part,
    [names[part as keyof Names] ?? [], selector].flat().join(),
  ]);
  return { ...names, ...Object.fromEntries(joined) } as Names;
}

export const anyServer: Dialect = withAlternatives(
  { ...typecho, ...withAlternatives(wordpress, typecho), ...general },
  common,
);
