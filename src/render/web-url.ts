/** The absolute URL if it is http(s), or else undefined, as other schemes could run code. */
export function webUrl(value: unknown): string | undefined {
  if (typeof value !== 'string' || !value.trim()) return undefined;
  try {
    const url = new URL(value, document.baseURI);
    return /^https?:$/.test(url.protocol) ? url.href : undefined;
  } catch {
    return undefined;
  }
}

/** Like `webUrl`, but also allows `data:image/` URLs. No script runs in an `<img>`, whatever the format. */
export function imageUrl(value: unknown): string | undefined {
  return typeof value === 'string' && /^data:image\//i.test(value) ? value : webUrl(value);
}

/** People leave the scheme out when they type their website. */
export function withScheme(url: string): string {
  return !url || /^(\w+:|\/\/)/.test(url) ? url : `https://${url}`;
}

/** Like `withScheme`, where the URL may also be a relative one, such as `notes.html`. */
export function withSchemeIfHost(url: string): string {
  const host = /^([\p{L}\d-]+\.)+\p{L}{2,}(?=(:\d+)?([/?#]|$))/u.exec(url)?.[0];
  const isFile = /\.([sx]?html?|php|aspx?|md|txt|pdf|xml|json|zip|png|jpe?g|gif|svg|webp)$/i.test(host ?? '');
  return host && !isFile ? `https://${url}` : url;
}
