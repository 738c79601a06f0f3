// A comment's text as HTML. The tags that the toolbar writes are kept where they pair up, and all else stays text.
interface Part {
  /** Missing for plain text. */
  tag?: string;
  /** The text, or the opening tag as it was typed. */
  typed: string;
  children: Part[];
}

const TAG = /(<\/?(?:strong|em|code|pre|blockquote|ul|ol|li|a)>|<a href="https?:\/\/[^"<>\s]+">)/;
const BLOCK = /^(pre|blockquote|ul|ol)$/;
const MAX_NESTING = 10;

export function escape(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function parse(text: string): Part[] {
  const top: Part = { typed: '', children: [] };
  const open = [top];
  for (const [index, typed] of text.split(TAG).entries()) {
    const parent = open.at(-1) ?? top;
    const tag = index % 2 ? /\w+/.exec(typed)?.[0] : undefined;
    // A stray `<li>` would end the comment's own.
    const mayOpen = open.length <= MAX_NESTING && (tag !== 'li' || /^[uo]l$/.test(parent.tag ?? ''));
    if (tag && typed === `</${parent.tag}>`) {
      open.pop();
      continue;
    }
    const part: Part = { tag: mayOpen && typed[1] !== '/' ? tag : undefined, typed, children: [] };
    parent.children.push(part);
    if (part.tag) open.push(part);
  }
  for (const unclosed of open) unclosed.tag = undefined;
  return top.children;
}

function htmlOf({ tag, typed, children }: Part, within?: string): string {
  if (tag === 'li' && !/^[uo]l$/.test(within ?? ''))
    return htmlOf({ typed, children }, within) + escape('</li>');
  if (!tag) {
    // Inside a tag, the toolbar and quotes have escaped the text already.
    const text = within ? escape(typed).replace(/&#38;(amp|lt|gt);/g, '&$1;') : escape(typed);
    const breaksLines = !/^(pre|code|ul|ol)$/.test(within ?? '');
    const rest = children.map((child) => htmlOf(child, within)).join('');
    return (breaksLines ? text.replaceAll('\n', '<br>') : text) + rest;
  }
  const opening = tag === 'a' ? typed.replace(/>$/, ' rel="nofollow ugc">') : typed;
  return `${opening}${children.map((child) => htmlOf(child, tag)).join('')}</${tag}>`;
}

export function paragraphs(text: string, isEdited = false): string {
  const blocks: string[] = [];
  let inline = '';
  const endParagraph = (): void => {
    const html = inline.replace(/^(<br>)+|(<br>)+$/g, '');
    if (html.trim()) blocks.push(`<p dir="auto">${html}</p>`);
    inline = '';
  };
  for (const part of parse(text)) {
    if (BLOCK.test(part.tag ?? '')) {
      endParagraph();
      blocks.push(htmlOf(part));
    } else if (part.tag || part.children.length > 0) {
      inline += htmlOf(part);
    } else {
      for (const [index, typed] of part.typed.split(/\n\s*\n/).entries()) {
        if (index > 0) endParagraph();
        inline += htmlOf({ typed, children: [] });
      }
    }
  }
  endParagraph();
  return blocks.join('') + (isEdited ? '<p class="comment-edited"><small>Edited</small></p>' : '');
}
