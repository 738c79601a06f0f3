// What a reply from a social network shows besides its text.
import type { Translate } from '../locales/messages.js';
import type { Attachment, NetworkDetails } from '../thread/comment.js';
import { create } from './dom.js';

function picture(src: string, alt: string): HTMLImageElement {
  const image = document.createElement('img');
  for (const [name, value] of Object.entries({ loading: 'lazy', referrerpolicy: 'no-referrer', alt, src }))
    image.setAttribute(name, value);
  return image;
}

/** Replaces each `:name:` in a text with the network's custom emoji, if it has one. */
export function withEmojis(text: string, { emojis = {} }: Partial<NetworkDetails> = {}): (Node | string)[] {
  // Shortcodes differ by server, as in `:wave-back:` or `:wave@other.example:`, so the text is searched for the known ones.
  const names = Object.keys(emojis).map((name) => name.replace(/\W/g, '\\$&'));
  return text.split(new RegExp(`(:(?:${names.join('|')}):)`)).map((part) => {
    const name = /^:(.+):$/.exec(part)?.[1] ?? '';
    const url = Object.hasOwn(emojis, name) ? emojis[name] : undefined;
    if (!url) return part;
    const emoji = picture(url, part);
    emoji.dataset.emoji = '';
    return emoji;
  });
}

function addEmojis(parent: ParentNode, network: NetworkDetails): void {
  for (const node of [...parent.childNodes]) {
    if (node instanceof Text && node.data.includes(':')) node.replaceWith(...withEmojis(node.data, network));
    else if (node instanceof HTMLElement && !node.matches('code,pre')) addEmojis(node, network);
  }
}

function linkTo({ url, picture: src, text, ratio }: Attachment, translate: Translate): HTMLElement {
  const link = create('a', { href: url, rel: 'nofollow ugc' });
  const image = src ? picture(src, text || translate('attachment')) : undefined;
  // Reserves the space before the image loads.
  if (image && ratio) Object.assign(image, { width: Math.round(160 * Math.min(ratio, 3)), height: 160 });
  link.append(image ?? (text || url));
  return link;
}

function closed(summary: (Node | string)[], content: Node): HTMLElement {
  const details = create('details', { className: 'comment-warning' });
  details.appendChild(document.createElement('summary')).append(...summary);
  details.append(content);
  return details;
}

/** `text` must already be sanitized. */
export function networkContent(
  text: DocumentFragment,
  network: NetworkDetails,
  translate: Translate,
): DocumentFragment {
  const { attachments = [], warning, isSensitive } = network;
  addEmojis(text, network);
  if (attachments.length > 0) {
    const gallery = create('p', { className: 'comment-attachments' });
    gallery.append(...attachments.map((attachment) => linkTo(attachment, translate)));
    text.append(isSensitive && warning === undefined ? closed([translate('sensitive')], gallery) : gallery);
  }
  if (warning === undefined) return text;
  const whole = document.createDocumentFragment();
  whole.append(closed(withEmojis(warning || translate('sensitive'), network), text));
  return whole;
}
