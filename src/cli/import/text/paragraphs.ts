// Makes paragraphs of blank lines and `<br>` of line breaks, between the blocks that a text already has.
import { piecesOf } from './tags.js';

const BLOCKS = new Set(
  `address article aside blockquote caption dd details div dl dt fieldset figcaption figure footer h1 h2 h3 h4 h5 h6
  header hr li nav ol p pre section summary table tbody td tfoot th thead tr ul`.split(/\s+/),
);

/** `holder` is the block that has opened just before the text. Only a quote wraps its first lines in a paragraph. */
function paragraphsIn(text: string, holder?: string): string[] {
  const isBare = holder !== undefined && holder !== 'blockquote';
  return text
    .replace(/<br ?\/?>\s*<br ?\/?>/gi, '\n\n')
    .split(/\n[^\S\n]*\n/)
    .map((lines, place) => {
      const html = lines
        .split('\n')
        .map((line, row, { length }) =>
          row < length - 1 ? line.trim().replace(/<br ?\/?>$/i, '') : line.trim(),
        )
        .filter(Boolean)
        .join('<br>\n');
      return !html || (isBare && place === 0) ? html : `<p>${html}</p>`;
    })
    .filter(Boolean);
}

export function withParagraphs(html: string): string {
  const parts: string[] = [];
  const open = new Map<string, number>();
  let text = '';
  let holder: string | undefined;
  const flush = (): void => {
    parts.push(open.get('pre') ? text : paragraphsIn(text, holder).join('\n'));
    text = '';
  };
  for (const { source, name, isClosing } of piecesOf(html.replace(/\r\n?/g, '\n'))) {
    if (!name || !BLOCKS.has(name) || (open.get('pre') && name !== 'pre')) {
      text += name ? source.replaceAll('\n', ' ') : source;
      continue;
    }
    const count = (open.get(name) ?? 0) + (isClosing ? -1 : 1);
    if (count < 0) continue;
    flush();
    parts.push(source);
    open.set(name, count);
    holder = isClosing || name === 'hr' ? undefined : name;
  }
  flush();
  return parts.join('');
}
