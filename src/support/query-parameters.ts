/** A URL's `name=value` parts except `names`, verbatim: re-encoded, `?/archives/3.html` would name another page. */
export function parametersBesides({ search }: URL, names: string[]): string[] {
  return search
    .slice(1)
    .split('&')
    .filter((parameter) => parameter && !names.includes(parameter.split('=')[0] ?? ''));
}

export function withParameters(url: string, parameters: string): string {
  return `${url}${url.includes('?') ? '&' : '?'}${parameters}`;
}
