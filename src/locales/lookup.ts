import { en } from './en.js';
import type { MessageKey, Translation, Values, Translate } from './messages.js';
import { siteText } from './site-texts.js';

/** A site's own text for the message on the right stands for the narrower one on the left too. */
const BROADER: Partial<Record<MessageKey, MessageKey>> = {
  notShown: 'received',
  uncertain: 'kept',
  noAnswer: 'network',
};

/** The messages in `language`, with the site's own texts on `host` and its companions going first. */
export function translatorFor(host: Element, language: string, translation?: Translation): Translate {
  // The first use of `Intl` takes long, and most messages have no number.
  let plurals: Intl.PluralRules | undefined;

  const textOf = (key: MessageKey, count: number): string => {
    const message = translation?.[key] ?? en[key];
    if (typeof message === 'string')
      return siteText(host, key) ?? siteText(host, BROADER[key] ?? key) ?? message;
    const form = (plurals ??= new Intl.PluralRules(language)).select(count);
    const forms: Partial<Record<Intl.LDMLPluralRule, string>> = message;
    return (
      siteText(host, `${key}-${form}`) ??
      siteText(host, key) ??
      forms[translation?.[key] ? form : count === 1 ? 'one' : 'other'] ??
      message.other
    );
  };

  const valueOf = (name: string, values: Values): string | undefined =>
    name === 'n' ? values.n?.toLocaleString(language) : values[name]?.toString();

  return (key, values = {}) =>
    textOf(key, Number(values.n)).replace(/{(\w+)}/g, (slot, name: string) => valueOf(name, values) ?? slot);
}
