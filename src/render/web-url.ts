/** The address if it is one for the web, and nothing if it could run code. */
export function webUrl(value: unknown): string | undefined {
  if (typeof value !== 'string' || !value.trim()) return undefined;
  try {
    const url = new URL(value, document.baseURI);
    return /^https?:$/.test(url.protocol) ? url.href : undefined;
  } catch {
    return undefined;
  }
}

/** The same, or a picture's own data. No script runs in a picture, whatever its format. */
export function pictureUrl(value: unknown): string | undefined {
  return typeof value === 'string' && /^data:image\//i.test(value) ? value : webUrl(value);
}

/** People leave the scheme out when they type their website. */
export function withScheme(url: string): string {
  return !url || /^(\w+:|\/\/)/.test(url) ? url : `https://${url}`;
}
