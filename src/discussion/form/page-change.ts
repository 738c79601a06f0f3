// A form may do more than add a comment, such as close an issue. Only a full navigation shows all such changes.
import type { ServerAdapter } from '../../backends/adapter.js';
import type { Batch, Page } from '../../markup/reading/batch.js';
import { letters } from '../../markup/reading/likeness.js';
import { HEADING } from '../../markup/reading/markers.js';
import { postUrl } from '../../markup/reading/page-urls.js';
import { changedPassagesIn, missingFrom, type Passage } from '../../markup/reading/server-messages.js';
import { SUBMIT } from '../../render/form-feedback.js';
import type { Loader } from '../list/loader.js';
import { endpointOf, type FormBinding } from './form-binding.js';
import type { Attempt, Result } from './post-result.js';

/** Whether the new comment alone explains a changed passage: a count, the list's heading, or a mention of the comment. */
function isAboutComments({ element, content }: Passage, { text, author }: Attempt): boolean {
  const [shown, name] = [letters(content), letters(author)];
  if ((name && shown.includes(name)) || (shown && letters(text).includes(shown))) return true;
  if (element.closest('a[href*="#"]') ?? /^\D{0,12}\d+\D{0,14}$/.test(content)) return true;
  return !!element
    .closest(HEADING)
    ?.parentElement?.closest(':is([id*=comment i],[class*=comment i]):not(:has(h1))');
}

function hasBox(page: Page): boolean {
  return !!page.document.querySelector('textarea');
}

/**
 * Whether the submit may do more than add a comment: one of several buttons was used, a choice changed, or the text is empty.
 * Otherwise, page text that differs from the server's is more likely a script's work, such as a relative date.
 */
export function mayDoMore(form: HTMLFormElement, data: FormData, text: string): boolean {
  const buttons = [...form.querySelectorAll<HTMLButtonElement>(SUBMIT)].filter(
    ({ name, value }) => !/preview|cancel/i.test(name + value),
  );
  const choices = [
    ...form.querySelectorAll<HTMLInputElement | HTMLOptionElement>(
      '[type=checkbox],[type=radio],option:not(:first-child)',
    ),
  ];
  const isChanged = (choice: HTMLInputElement | HTMLOptionElement): boolean =>
    'selected' in choice
      ? choice.selected !== choice.defaultSelected
      : choice.checked !== choice.defaultChecked;
  return (
    !text.trim() ||
    (buttons.length > 1 && buttons.some(({ name }) => data.has(name))) ||
    choices.some(isChanged)
  );
}

/** This page as a reload would show it. */
async function freshCopy(server: ServerAdapter, { after }: Attempt): Promise<Page | undefined> {
  for await (const { page } of server.lookUp({ parent: '', after, keepsCaptcha: true })) return page;
  return undefined;
}

/**
 * The URL to navigate to if the post changed more than the comments. `response` came from `action`; `isMore` from `mayDoMore`.
 * A change counts only if a second copy of the page has it too, which rules out thank-you notes and random quotes.
 */
export async function changedPageUrl(
  result: Result,
  response: Page | undefined,
  { action, isMore }: { action: string; isMore: boolean },
  { server, list: { dialect } }: Loader,
): Promise<string | undefined> {
  if (result.state !== 'posted' && result.state !== 'received') return undefined;
  if (!response || !(response.list ?? response.form)) return undefined;
  const wasRedirected = response.url !== action.split('#')[0];
  const isSilent = result.state === 'received' && result.isUnconfirmed && !result.message;
  // A script on that page may show a confirmation based on the query string.
  const { search } = new URL(response.url);
  if (isSilent && wasRedirected && search && search !== location.search) return response.url;

  // The server's message about a comment that is not shown may be a refusal.
  const message = (result.state === 'received' && result.attempt.text.trim() && result.message) || '';
  const changes = (isMore ? changedPassagesIn(response.document, dialect) : []).filter(
    (passage) => !isAboutComments(passage, result.attempt) && !message.includes(passage.content),
  );
  if (changes.length === 0 && hasBox(response)) return undefined;
  const copy = await freshCopy(server, result.attempt).catch(() => undefined);
  if (!copy) return undefined;
  const isLasting = missingFrom(copy.document, changes, dialect).length < changes.length;
  if (!isLasting && (hasBox(response) || hasBox(copy))) return undefined;
  return wasRedirected ? response.url : copy.url;
}

/** A form on a separate page redirects to the post, where the comments are. */
function isOtherPage(url: string): boolean {
  const [here = '', there = ''] = [location.href, url].map(postUrl);
  return !here.startsWith(there) && !there.startsWith(here);
}

/** Whether the reader's comment can only be seen on the page that `batch` is from. */
export function belongsElsewhere({ url }: Page, { isElsewhere }: Batch, binding: FormBinding): boolean {
  // The response to the POST itself cannot be opened again.
  return (!!isElsewhere && url !== endpointOf(binding)) || (!binding.postId && isOtherPage(url));
}
