// HTML as a flat list of tags and texts, for rules that apply to markup as people type it, balanced or not.

export interface Piece {
  source: string;
  /** A tag's name in lower case, or `!` for an HTML comment. Undefined for text. */
  name?: string;
  isClosing?: boolean;
}

export function piecesOf(html: string): Piece[] {
  return html.split(/(<(?:\/?[a-z][a-z\d-]*(?:[\s/][^<>]*)?|!--[^<>]*)>)/i).flatMap((source, place) => {
    if (place % 2 === 0) return source ? [{ source }] : [];
    const name = /^<\/?([a-z\d-]+)/i.exec(source)?.[1]?.toLowerCase() ?? '!';
    return [{ source, name, isClosing: source.startsWith('</') }];
  });
}

/** Changes each text that is in none of the `skipped` elements. */
export function changeTexts(html: string, skipped: string[], change: (text: string) => string): string {
  let depth = 0;
  return piecesOf(html)
    .map(({ source, name, isClosing }) => {
      if (!name) return depth > 0 ? source : change(source);
      if (skipped.includes(name)) depth = Math.max(0, depth + (isClosing ? -1 : 1));
      return source;
    })
    .join('');
}
