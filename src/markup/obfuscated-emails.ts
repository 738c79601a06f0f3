// Cloudflare obfuscates email addresses, and decodes them with a script that runs only on page load.

const LINK = '/cdn-cgi/l/email-protection#';

/** The first byte is the key, with which the others are XORed. */
function decode(hex: string): string {
  const [key = 0, ...bytes] = (hex.match(/../g) ?? []).map((pair) => parseInt(pair, 16));
  return new TextDecoder().decode(Uint8Array.from(bytes, (byte) => byte ^ key));
}

/** Restores the email addresses in an inert `page` that was parsed from `html`. */
export function revealEmails(page: Document, html: string): Document {
  if (!html.includes('data-cfemail') && !html.includes(LINK)) return page;
  for (const link of page.querySelectorAll(`a[href*="${LINK}"]`))
    link.setAttribute('href', `mailto:${decode(link.getAttribute('href')?.split(LINK)[1] ?? '')}`);
  for (const hidden of page.querySelectorAll(':is(a,span)[data-cfemail]'))
    hidden.replaceWith(decode(hidden.getAttribute('data-cfemail') ?? ''));
  return page;
}
