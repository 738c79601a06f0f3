// Reads a response whose form still has the reader's text in it: a refusal or a preview.
import { anyServer as dialect } from '../../dialects/any-server.js';
import type { PageBatch } from '../../markup/reading/batch.js';
import { findText, letters } from '../../markup/reading/likeness.js';
import { scriptMessageIn } from '../../markup/reading/script-messages.js';
import { isCaption, messageIn } from '../../markup/reading/server-messages.js';
import { ancestorsOf } from '../../render/dom.js';
import type { ListView, Outcome } from '../adapter.js';
import { Failure } from '../failure.js';
import { responsePassages } from './response-passages.js';

export function returnedForm(page: Document, typed: string): HTMLFormElement | undefined {
  const start = letters(typed).slice(0, 20);
  const hasText = (value: string): boolean =>
    start ? letters(value).startsWith(start) : value.trim() === typed.trim();
  const box = [...page.querySelectorAll('textarea')].find(({ value }) => hasText(value));
  return (typed.trim() && box?.form) || undefined;
}

/** The reader's text as the server would show it, with the comment around it if there is one. */
function previewIn({ page, entries }: PageBatch, typed: string, list: ListView): Element | undefined {
  const text = findText(page.document, typed);
  const shown = list.items();
  const isOldComment = entries.some(
    ({ id, nodes }) => shown.has(id) && nodes?.some((node) => node.contains(text ?? null)),
  );
  if (!text || isOldComment) return undefined;
  const around = [text, ...ancestorsOf(text)].filter((block) => !block.querySelector('form'));
  const whole = around.findLast((block) => block.matches('blockquote,.comment,article,li'));
  return whole ?? around.find((block) => block.matches('[class*=preview],[id*=preview]')) ?? text;
}

export async function readReturnedForm(
  form: HTMLFormElement,
  batch: PageBatch,
  sent: { text: string; author: string; status: number },
  list: ListView,
): Promise<Outcome> {
  const element = previewIn(batch, sent.text, list);
  const [typed, author] = [letters(sent.text), letters(sent.author)];
  const passages = (await responsePassages(batch.page.document, form, list)).filter((passage) => {
    if (!element || passage.element.closest(dialect.error)) return true;
    const message = letters(passage.content);
    const isByline = !!author && message.includes(author);
    const isPreview = element.contains(passage.element) || typed.includes(message) || isByline;
    return !isPreview && !isCaption(passage, dialect);
  });
  const { message, tone } = messageIn(passages, dialect, form);
  // Some servers fill the form again though they have stored the comment.
  if (tone === 'success') return { kind: 'unknown', reason: new Error(message), batch, mayBeThanks: true };
  if (element && tone !== 'error') {
    const mayBeStored = batch.entries.some(({ nodes }) => nodes?.some((node) => node.contains(element)));
    return { kind: 'preview', element, message, mayBeStored };
  }

  const field = form.querySelector(`[aria-invalid=true],:is(${dialect.error}) [name]`)?.getAttribute('name');
  const stated = message || scriptMessageIn(batch.page.document);
  return {
    kind: 'refused',
    reason: stated ? new Error(stated) : new Failure('rejected'),
    status: sent.status,
    field: field ?? undefined,
  };
}
