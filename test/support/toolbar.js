import { BOX } from './reader.js';

export const PREVIEW_TAB = '[role=tab][data-comment-action=preview]';
export const WRITE_TAB = '[role=tab][data-comment-action=write]';
export const format = (name) => `form [data-format=${name}]`;

export const offered = (reader) =>
  reader.page.$$eval('form [data-format]', (all) => all.map(({ dataset }) => dataset.format).join(' '));

export const openTab = (reader) => reader.text('[role=tab][aria-selected=true]');

export const preview = (reader) => reader.outcome(() => reader.click(PREVIEW_TAB));

export function selectWords(reader, words, selector = BOX) {
  return reader.page.$eval(
    selector,
    (field, part) => {
      field.focus();
      field.setSelectionRange(field.value.indexOf(part), field.value.indexOf(part) + part.length);
    },
    words,
  );
}

export async function withKey(reader, modifier, key) {
  await reader.page.keyboard.down(modifier);
  await reader.page.keyboard.press(key);
  await reader.page.keyboard.up(modifier);
}

/** Puts `text` on the clipboard, by way of the textarea. */
export async function copy(reader, text) {
  await reader.fill(BOX, text);
  await withKey(reader, 'Control', 'a');
  await withKey(reader, 'Control', 'x');
}

/** Types the same in either syntax: a link, a list of two items, and a paragraph after it. */
export async function writeLinkAndList(reader, press = (selector) => reader.click(selector)) {
  const { keyboard } = reader.page;
  await reader.write('See ');
  await press(format('link'));
  await keyboard.type('https://a.example/\nthis\n\n');
  await press(format('list'));
  await keyboard.type('one\ntwo\n\nEnd');
}

/** An element's tags, links and words. */
export function shapeOf(reader, selector) {
  return reader.page.$eval(selector, (holder) => {
    const shape = (node) =>
      node instanceof Element
        ? `<${[node.localName, ...(node.href ? [node.href] : [])].join(' ')}>${inside(node)}</>`
        : node instanceof Text
          ? node.data.trim()
          : '';
    const inside = (element) => [...element.childNodes].map(shape).join('');
    const copy = holder.cloneNode(true);
    copy.normalize();
    return inside(copy);
  });
}

export const LINK_AND_LIST = '<p>See<a https://a.example/>this</></><ul><li>one</><li>two</></><p>End</>';
