// A page's HTML file: where its elements are, and how to replace their content without changing any other byte.
import { parse, type DefaultTreeAdapterTypes } from 'parse5';

export type Tag = DefaultTreeAdapterTypes.Element;
type Parent = DefaultTreeAdapterTypes.ParentNode;

export interface Edit {
  start: number;
  end: number;
  html: string;
}

export function attributeOf(tag: Tag | undefined, name: string): string | undefined {
  return tag?.attrs.find((attribute) => attribute.name === name)?.value;
}

export function childrenOf(parent: Parent): Tag[] {
  return parent.childNodes.filter((node): node is Tag => 'tagName' in node);
}

export function tagsAround(tag: Tag): Tag[] {
  const around: Tag[] = [];
  for (let up = tag.parentNode; up && 'tagName' in up; up = up.parentNode) around.push(up);
  return around;
}

/** Where the content of an element starts and ends. */
export function insideOf({ sourceCodeLocation: place, tagName }: Tag): Omit<Edit, 'html'> {
  if (!place?.startTag || !place.endTag)
    throw new Error(`The <${tagName}> in line ${place?.startLine} has no end tag.`);
  return { start: place.startTag.endOffset, end: place.endTag.startOffset };
}

export class PageSource {
  readonly text: string;
  /** Every element in document order, except those inside a `<template>`. */
  readonly tags: Tag[] = [];
  /** A file that is not valid UTF-8 is read as Latin-1, which round-trips any bytes. */
  readonly #encoding: 'utf8' | 'latin1';

  constructor(bytes: Buffer) {
    const text = bytes.toString();
    this.#encoding = Buffer.from(text).equals(bytes) ? 'utf8' : 'latin1';
    this.text = this.#encoding === 'utf8' ? text : bytes.toString('latin1');
    const waiting = childrenOf(parse(this.text, { sourceCodeLocationInfo: true }));
    for (let tag = waiting.pop(); tag; tag = waiting.pop()) {
      this.tags.push(tag);
      for (const child of childrenOf(tag).reverse()) waiting.push(child);
    }
  }

  all(name: string): Tag[] {
    return this.tags.filter(({ tagName }) => tagName === name);
  }

  sourceOf({ sourceCodeLocation: place }: Tag): string {
    return this.text.slice(place?.startOffset, place?.endOffset);
  }

  startTagOf({ sourceCodeLocation: place }: Tag): string {
    return this.text.slice(place?.startOffset, place?.startTag?.endOffset);
  }

  /** Decodes a part of the page with the page's declared charset. */
  decoded(part: string): string {
    if (this.#encoding === 'utf8' || /[\u0100-\uffff]/.test(part)) return part;
    const charset = /charset\s*=\s*["']?([\w-]+)/i.exec(this.text.slice(0, 1024))?.[1] ?? 'windows-1252';
    return new TextDecoder(charset).decode(Buffer.from(part, 'latin1'));
  }

  withEdits(edits: Edit[]): Buffer {
    let [text, done] = ['', 0];
    for (const { start, end, html } of edits.sort((a, b) => a.start - b.start)) {
      text += this.text.slice(done, start) + this.#encoded(html);
      done = end;
    }
    return Buffer.from(text + this.text.slice(done), this.#encoding);
  }

  /** Escapes non-ASCII characters, unless the page declares that it is UTF-8. */
  #encoded(html: string): string {
    const isStated =
      this.#encoding === 'utf8' && /^\uFEFF|charset\s*=\s*["']?utf-?8/i.test(this.text.slice(0, 1024));
    return isStated ? html : html.replace(/[^\0-\x7f]/gu, (character) => `&#${character.codePointAt(0)};`);
  }
}
