/** The nearest `lang`, as a tag that `Intl` accepts. */
export function languageOf(host: Element & { scope?: Element | null; created?: Element }): string {
  const stated = (host.scope ?? host.created ?? host).closest('[lang]') ?? document.documentElement;
  try {
    return Intl.getCanonicalLocales(stated.getAttribute('lang')?.replaceAll('_', '-'))[0] ?? 'en';
  } catch {
    return 'en';
  }
}
