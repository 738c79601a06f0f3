import type { enMore } from './en-more.js';
import { en } from './en.js';

type English = typeof en & typeof enMore;
type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string };
export type Messages = { [Key in keyof English]: English[Key] extends string ? string : Plural };
export type MessageKey = keyof Messages;
export type Values = Record<string, string | number>;

/** Gives one message in the reader's language. The value `n` chooses the plural form. */
export type Words = (key: MessageKey, values?: Values) => string;

export const english: Partial<Messages> = { ...en };

/** The value of `text-<name>` on this element, or on another one of the same discussion. */
function override(host: Element, name: string): string | undefined {
  const attribute = `text-${name.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
  const list = host.getAttribute('for') ?? host.id;
  const isRelated = (other: Element): boolean =>
    !list || [list, ''].includes(other.getAttribute('for') ?? other.id);
  const others = [...document.querySelectorAll(`[${attribute}]`)];
  return host.getAttribute(attribute) ?? others.find(isRelated)?.getAttribute(attribute) ?? undefined;
}

export async function wordsFor(host: Element): Promise<Words> {
  const plurals = new Intl.PluralRules('en');
  return (key, values = {}) => {
    const message = english[key] ?? key;
    const form = plurals.select(Number(values.n));
    const text =
      typeof message === 'string'
        ? (override(host, key) ?? message)
        : (override(host, `${key}-${form}`) ?? override(host, key) ?? message[form] ?? message.other);
    return text.replace(/{(\w+)}/g, (slot, name: string) => values[name]?.toLocaleString() ?? slot);
  };
}
