/**
 * Whether the list block of WordPress 6.0 or 6.1 has printed this list. It uses the HTML of a reply beyond the deepest
 * level as the format of sprintf(), so a percent sign there breaks the post's page. The plugin mends that on the server.
 */
export function failsOnPercent(list: Element | undefined): boolean {
  const generator = document.querySelector<HTMLMetaElement>('meta[name=generator][content^=WordPress]');
  return !!list?.matches('.wp-block-comment-template') && / 6\.[01]\b/.test(generator?.content ?? '');
}
