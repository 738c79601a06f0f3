import type { enData } from './en-data.js';
import type { enExtras } from './en-extras.js';
import { en } from './en.js';
import { languageOf } from './language.js';

type English = typeof en & typeof enData & typeof enExtras;
type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };
export type Messages = { [Key in keyof English]: English[Key] extends string ? string : Plural };
export type MessageKey = keyof Messages;
export type Values = Record<string, string | number>;

/** Gives one message in the reader's language. The value `n` chooses the plural form. */
export type Words = (key: MessageKey, values?: Values) => string;

const english: Partial<Messages> = { ...en };

/** The value of `text-<name>` on this element, or on another one of the same discussion. */
function override(host: Element, name: string): string | undefined {
  const attribute = `text-${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  const list = host.getAttribute('for') ?? host.id;
  const isRelated = (other: Element): boolean =>
    !list || [list, ''].includes(other.getAttribute('for') ?? other.id);
  const others = [...document.querySelectorAll(`[${attribute}]`)];
  return host.getAttribute(attribute) ?? others.find(isRelated)?.getAttribute(attribute) ?? undefined;
}

/** `more` brings the English of a chunk that has words of its own. */
export async function wordsFor(host: Element, more?: Partial<Messages>): Promise<Words> {
  Object.assign(english, more);
  const language = languageOf(host);
  // A translation that does not load leaves English, and never blocks a post.
  const translation = /^en\b/.test(language)
    ? undefined
    : await import('./translations.js').then(({ load }) => load(language)).catch(() => undefined);
  const plurals = new Intl.PluralRules(language);
  return (key, values = {}) => {
    const message = translation?.[key] ?? english[key] ?? key;
    const form = plurals.select(Number(values.n));
    const text =
      typeof message === 'string'
        ? (override(host, key) ?? message)
        : (override(host, `${key}-${form}`) ??
          override(host, key) ??
          message[translation ? form : values.n === 1 ? 'one' : 'other'] ??
          message.other);
    return text.replace(
      /{(\w+)}/g,
      (slot, name: string) =>
        (name === 'n' ? values.n?.toLocaleString(language) : values[name]?.toString()) ?? slot,
    );
  };
}
