// `--map`: where pages have moved. A rule's old URL may have Netlify's `:placeholders` and `*`.
import { decodedPath, lastingParameters, stemOf } from '../../../support/page-key.js';
import { urlOf } from './urls.js';

export type Rule = [from: string, to: string];

const WILDCARD = /(?<=[/=]):[a-z]\w*|\*$/gi;

function queryOf(url: URL): string {
  const query = lastingParameters(url).sort().join('&');
  return query && `?${decodedPath(query)}`;
}

/** The same for all spellings of a URL. */
function nameOf(url: URL): string {
  return stemOf(url.pathname).normalize() + queryOf(url);
}

function patternOf(url: URL): RegExp | undefined {
  const name = nameOf(url);
  const wildcards = name.match(WILDCARD);
  if (!wildcards) return undefined;
  const literals = name.split(WILDCARD).map((text) => text.replace(/[^\w/]/g, '\\$&'));
  const groups = wildcards.map((wildcard, place) => {
    if (wildcard === '*') return '(?<splat>.*)';
    return wildcards.indexOf(wildcard) === place ? `(?<${wildcard.slice(1)}>[^/?&]+)` : '[^/?&]+';
  });
  return new RegExp(`^${literals.map((text, place) => text + (groups[place] ?? '')).join('')}/?$`);
}

export class UrlMap {
  readonly #exact = new Map<string, string>();
  readonly #patterns: [RegExp, string][] = [];

  constructor(rules: Rule[]) {
    for (const [from, to] of rules) {
      const url = urlOf(from);
      if (!url) continue;
      const pattern = patternOf(url);
      if (pattern) this.#patterns.push([pattern, to]);
      // The host only decides between rules for one path. The first rule wins, as on Netlify.
      for (const key of pattern ? [] : [url.host + nameOf(url), nameOf(url)])
        if (!this.#exact.has(key)) this.#exact.set(key, to);
    }
  }

  /** The target of a rule that names this very page. */
  exact(url: URL): URL | undefined {
    return urlOf(this.#exact.get(url.host + nameOf(url)) ?? this.#exact.get(nameOf(url)) ?? '');
  }

  /** The target of the first rule whose wildcards match. */
  matching(url: URL): URL | undefined {
    // `:splat` keeps the page's own ending, such as `.html`.
    const names = [decodedPath(url.pathname) + queryOf(url), nameOf(url), `${nameOf(url)}/`];
    for (const [pattern, to] of this.#patterns) {
      const ordered = pattern.source.includes('<splat>') ? names : names.slice(1);
      const found = ordered.map((name) => pattern.exec(name)?.groups).find(Boolean);
      if (found) return urlOf(to.replace(/:([a-z]\w*)/gi, (typed, name: string) => found[name] ?? typed));
    }
    return undefined;
  }
}
