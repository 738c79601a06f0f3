import { actingWords } from './english/acting.js';
import type { MessageKey, Messages, Values, Words } from './messages.js';
import { siteText } from './site-texts.js';

/** A site's own text for the message on the right stands for the narrower one on the left too. */
const BROADER: Partial<Record<MessageKey, MessageKey>> = {
  notShown: 'received',
  uncertain: 'kept',
  noAnswer: 'network',
};

/** A chunk that is tried again comes with second copies of the others, which have to share these. */
const SHARED = Symbol.for('comment-elements words');

function english(): Partial<Messages> {
  const holder = globalThis as { [SHARED]?: Partial<Messages> };
  return (holder[SHARED] ??= { ...actingWords });
}

/** A feature that loads later brings its own English. */
export function addEnglish(messages: Partial<Messages>): void {
  Object.assign(english(), messages);
}

/** The messages in `language`, with the site's own texts on `host` and its companions going first. */
export function wordsFor(host: Element, language: string, translation?: Messages): Words {
  const plurals = new Intl.PluralRules(translation ? language : 'en');
  const sitePlurals = new Intl.PluralRules(language);

  const textOf = (key: MessageKey, count: number): string => {
    const message = translation?.[key] ?? english()[key] ?? key;
    if (typeof message === 'string')
      return siteText(host, key) ?? siteText(host, BROADER[key] ?? key) ?? message;
    const forms: Partial<Record<Intl.LDMLPluralRule, string>> = message;
    return (
      siteText(host, `${key}-${sitePlurals.select(count)}`) ??
      siteText(host, key) ??
      forms[plurals.select(count)] ??
      message.other
    );
  };

  const valueOf = (name: string, values: Values): string | undefined =>
    name === 'n' ? values.n?.toLocaleString(language) : values[name]?.toString();

  return (key, values = {}) =>
    textOf(key, Number(values.n)).replace(/{(\w+)}/g, (slot, name: string) => valueOf(name, values) ?? slot);
}
