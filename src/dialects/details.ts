import type { DetailedDialect, DetailSelectors } from '../markup/dialect.js';
import { anyServer, withAlternatives } from './index.js';
import { wordpressDetails } from './wordpress-details.js';

const common: Partial<DetailSelectors> = {
  authorName: '[itemprop=name]',
  authorBlock: '.author',
  formTitle: 'h2,h3,h4',
  parentField: `[name=parent],[name=parent_id],[name=reply_to],[name$="[parent]"],[name$="[parent_id]"],select[name*=reply i]`,
  textField: '[name=content]',
  authorField: '[name=name],[name$="[name]"],[autocomplete=name]',
  emailField: '[name=mail],[type=email]',
  urlField: '[type=url]',
  error: '[role=alert],.error,.errors,.errorlist,.alert-danger',
};

/** Parts for which WordPress has no name of its own. */
const general: Pick<DetailSelectors, 'notice' | 'logOutLink' | 'choiceField' | 'knownCaptcha'> = {
  notice:
    '[role=status],.notice,.message,.messages,.success,.alert-success,.alert-info,.flash,[class*=_notice]',
  logOutLink: 'a[href*=logout i],a[href*=sign_out]',
  choiceField: '[type=hidden]:is([name*=rating i],[name*=vote i],[name*=score i]):not([name*=nonce])',
  knownCaptcha: '[name=cf-turnstile-response],[name=h-captcha-response],[name*=recaptcha i]',
};

/** Any server's names, with those that matter only once the reader acts. */
export const detailed: DetailedDialect = {
  ...anyServer,
  ...general,
  ...withAlternatives(wordpressDetails, common),
};
