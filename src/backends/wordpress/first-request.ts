/** What a list with `src` asks for first: all of a plain array, or up to 100 comments of a post. */
export function firstRequestOf(src: string, post?: string): string | undefined {
  const query = post ? `${src.includes('?') ? '&' : '?'}post=${encodeURIComponent(post)}&per_page=100` : '';
  try {
    return new URL(src + query, document.baseURI).href;
  } catch {
    return undefined;
  }
}
