/** A URL's `name=value` parts besides some `names`. They stay as written: encoded anew, `?/archives/3.html` would name another page. */
export function parametersBesides({ search }: URL, names: string[]): string[] {
  return search
    .slice(1)
    .split('&')
    .filter((parameter) => parameter && !names.includes(parameter.split('=')[0] ?? ''));
}
