import type { Messages } from './messages.js';

const FILES: Record<string, () => Promise<{ default: Messages }>> = {
  ar: () => import('./translations/ar.js'),
  de: () => import('./translations/de.js'),
  es: () => import('./translations/es.js'),
  fa: () => import('./translations/fa.js'),
  fr: () => import('./translations/fr.js'),
  he: () => import('./translations/he.js'),
  hi: () => import('./translations/hi.js'),
  id: () => import('./translations/id.js'),
  it: () => import('./translations/it.js'),
  ja: () => import('./translations/ja.js'),
  ko: () => import('./translations/ko.js'),
  nl: () => import('./translations/nl.js'),
  pl: () => import('./translations/pl.js'),
  pt: () => import('./translations/pt.js'),
  ru: () => import('./translations/ru.js'),
  tr: () => import('./translations/tr.js'),
  uk: () => import('./translations/uk.js'),
  vi: () => import('./translations/vi.js'),
  zh: () => import('./translations/zh.js'),
  'zh-Hant': () => import('./translations/zh-hant.js'),
};

/** The translation for a language tag, if there is one. */
export async function load(tag: string): Promise<Messages | undefined> {
  const { language, script } = new Intl.Locale(tag).maximize();
  return (await (FILES[`${language}-${script}`] ?? FILES[language])?.())?.default;
}
