import type { Dialect, Selectors } from '../markup/dialect.js';
import { typecho } from './typecho.js';
import { wordpress } from './wordpress.js';

/** The names that HTML itself suggests, that many servers share, and that the manual asks for. */
const common: Partial<Selectors> = {
  itemLike: 'li',
  text: '[itemprop=text]',
  replyLink: '[data-reply]',
  form: '[id*=comment i],[class*=comment i],[action*=comment i],comment-form *',
};

/** Parts for which WordPress has no name of its own. */
const general: Pick<Selectors, 'scriptedReplyLink'> = {
  scriptedReplyLink: '[onclick*=reply i],a[class*=reply i][href^="#"],[data-was-scripted]',
};

/** A page does not say which server made it, so each part is known by any server's name for it. */
export function withAlternatives<Names extends object>(names: Names, others: NoInfer<Partial<Names>>): Names {
  const joined = Object.entries(others).map(([part, selector]) => [
    part,
    `${names[part as keyof Names]},${selector}`,
  ]);
  return { ...names, ...Object.fromEntries(joined) } as Names;
}

export const anyServer: Dialect = withAlternatives(
  { ...withAlternatives(wordpress, typecho), ...general },
  common,
);
