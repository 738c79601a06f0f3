import { parametersBesides } from '../../support/query-parameters.js';

export function cacheBuster(): { fresh: string } {
  return { fresh: Math.random().toString(36).slice(2) };
}

export type Query = Record<string, string | number>;

export function withQuery(href: string, query: Query): string {
  const url = new URL(href, document.baseURI);
  const kept = parametersBesides(url, Object.keys(query));
  const added = Object.entries(query).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  url.search = [...kept, ...added].join('&');
  return url.href;
}
