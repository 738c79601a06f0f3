import { isEnglish } from './language.js';
import type { Translation, Translate } from './messages.js';

const FILES: Record<string, () => Promise<{ default: Translation }>> = {
  ar: () => import('./translations/ar.js'),
  bg: () => import('./translations/bg.js'),
  bn: () => import('./translations/bn.js'),
  ca: () => import('./translations/ca.js'),
  cs: () => import('./translations/cs.js'),
  da: () => import('./translations/da.js'),
  de: () => import('./translations/de.js'),
  el: () => import('./translations/el.js'),
  es: () => import('./translations/es.js'),
  et: () => import('./translations/et.js'),
  fa: () => import('./translations/fa.js'),
  fi: () => import('./translations/fi.js'),
  fr: () => import('./translations/fr.js'),
  he: () => import('./translations/he.js'),
  hi: () => import('./translations/hi.js'),
  hr: () => import('./translations/hr.js'),
  hu: () => import('./translations/hu.js'),
  id: () => import('./translations/id.js'),
  it: () => import('./translations/it.js'),
  ja: () => import('./translations/ja.js'),
  ko: () => import('./translations/ko.js'),
  lt: () => import('./translations/lt.js'),
  lv: () => import('./translations/lv.js'),
  ms: () => import('./translations/ms.js'),
  nb: () => import('./translations/nb.js'),
  nl: () => import('./translations/nl.js'),
  pl: () => import('./translations/pl.js'),
  pt: () => import('./translations/pt.js'),
  ro: () => import('./translations/ro.js'),
  ru: () => import('./translations/ru.js'),
  sk: () => import('./translations/sk.js'),
  sl: () => import('./translations/sl.js'),
  sr: () => import('./translations/sr.js'),
  sv: () => import('./translations/sv.js'),
  th: () => import('./translations/th.js'),
  tr: () => import('./translations/tr.js'),
  uk: () => import('./translations/uk.js'),
  vi: () => import('./translations/vi.js'),
  zh: () => import('./translations/zh.js'),
  'zh-Hant': () => import('./translations/zh-hant.js'),
};

/** The translation for a language tag, if there is one in that language's script. */
export async function loadTranslation(tag: string): Promise<Translation | undefined> {
  const { language, script } = new Intl.Locale(tag.replace(/^no\b/, 'nb')).maximize();
  const isUsualScript = script === new Intl.Locale(language).maximize().script;
  const file = FILES[`${language}-${script}`] ?? (isUsualScript ? FILES[language] : undefined);
  return (await file?.())?.default;
}

/** Loads the messages for `host`. A translation that fails to load falls back to English, so it never blocks a post. */
export async function loadTexts(host: Element, language: string): Promise<Translate> {
  const loading = isEnglish(language) ? undefined : loadTranslation(language).catch(() => undefined);
  const [{ translatorFor }, translation] = await Promise.all([import('./lookup.js'), loading]);
  return translatorFor(host, language, translation);
}
