/** The nearest `lang`, as a tag that `Intl` accepts. */
export function languageOf(element: Element): string {
  const stated = (element.closest('[lang]') ?? document.documentElement).getAttribute('lang');
  try {
    return Intl.getCanonicalLocales(stated?.replaceAll('_', '-'))[0] ?? 'en';
  } catch {
    return 'en';
  }
}

export function isEnglish(language: string): boolean {
  return /^en\b/.test(language);
}
