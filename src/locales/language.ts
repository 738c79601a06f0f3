/** The nearest `lang`, as a tag that `Intl` accepts. */
export function languageOf(element: Element): string {
  const stated = (element.closest('[lang]') ?? document.documentElement).getAttribute('lang');
  // WordPress prints tags such as `pt-PT-ao90`, which are valid only without their last subtag.
  for (const parts = stated?.split(/[-_]/) ?? []; parts.length > 0; parts.pop()) {
    try {
      return String(new Intl.Locale(parts.join('-')));
    } catch {
      // Invalid tag: try a shorter one.
    }
  }
  return 'en';
}

export function isEnglish(language: string): boolean {
  return /^en\b/.test(language);
}
