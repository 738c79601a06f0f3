import type { Dialect, Selectors } from '../markup/dialect.js';
import { wordpress } from './wordpress.js';

/** The names that HTML itself suggests, that many servers share, and that the manual asks for. */
const common: Partial<Selectors> = {
  itemLike: 'li',
  text: '[itemprop=text]',
  replyLink: '[data-reply]',
  form: '[id*=comment i],[class*=comment i],[action$=comments],comment-form *',
};

/** A page does not say which server made it, so each part is known by any server's name for it. */
export function withAlternatives<Names extends object>(names: Names, others: NoInfer<Partial<Names>>): Names {
  const joined = Object.entries(others).map(([part, selector]) => [
    part,
    `${names[part as keyof Names]},${selector}`,
  ]);
  return { ...names, ...Object.fromEntries(joined) } as Names;
}

export const anyServer: Dialect = withAlternatives(wordpress, common);
