// WordPress's comment form, for a <comment-form> without one.
import { html, nothing, render, type TemplateResult } from 'lit';
import type { Translate } from '../../locales/messages.js';
import { isOn, wholeNumber, splitList } from '../../support/setting-values.js';
import { create } from '../dom.js';
import type { FormOptions } from '../options.js';
import { webUrl, withSchemeIfHost } from '../web-url.js';
import { Slots } from './slots.js';

const FIELDS = {
  author: { label: 'labelAuthor', type: 'text', autocomplete: 'name', max: 245 },
  email: { label: 'labelEmail', type: 'email', autocomplete: 'email', max: 100 },
  url: { label: 'labelUrl', type: 'url', autocomplete: 'url', max: 200 },
} as const;
const MAX_LENGTH = 65_525;
const REQUIRED_MARK = html` <span class="required" aria-hidden="true">*</span>`;

/** What a list and its backend contribute to the form. */
export interface BackendFormOptions {
  /** Shows only one line of the text box, until that gets the focus or a text. */
  startsAsLine?: boolean;
  requiredFields?: string;
  session?: { readonly name?: string; logIn(): void; logOut(): void };
}

interface Frame {
  box: HTMLElement;
  /** Keeps ids unique on a page with several forms. */
  suffix: string;
  slots: Slots;
  /** The post that the form was last rendered for. */
  post?: string;
}

const frames = new WeakMap<Element, Frame>();
let forms = 0;

/** A URL field refuses `www.ann.example`, which is how people type their website. */
function completeWebsite({ type, target }: Event): void {
  const control = target as HTMLInputElement;
  if (type === 'click' && control.type !== 'submit') return;
  const field = control.form?.querySelector<HTMLInputElement>('.comment-form-url input');
  if (field?.validity.typeMismatch) field.value = withSchemeIfHost(field.value);
}

function createFrame(host: HTMLElement, { startsAsLine }: BackendFormOptions): Frame {
  const slots = new Slots(host);
  const areIdsTaken = !!document.querySelector('#respond,#comment,#author,#email,#url,#submit');
  const suffix = areIdsTaken ? `-${++forms}` : '';
  const box = create('div', { id: `respond${suffix}`, className: 'comment-respond' });
  box.dataset.rendered = '';
  // Enter in a field also clicks the submit button, before the browser validates the form.
  for (const type of ['change', 'click']) box.addEventListener(type, completeWebsite);
  box.toggleAttribute('data-line', !!startsAsLine);
  // It stays open, as folding on blur would move whatever the reader is about to click.
  for (const type of ['focusin', 'input', 'drop'])
    box.addEventListener(type, () => box.removeAttribute('data-line'));
  host.append(box);
  return { box, suffix, slots };
}

function note(className: string, content: unknown): unknown {
  return content ? html`<p class=${className}>${content}</p>` : nothing;
}

function link(url: string | undefined, label: string): TemplateResult | undefined {
  const href = webUrl(url);
  return href ? html`<a href=${href}>${label}</a>` : undefined;
}

function fieldTemplate(name: string, isRequired: boolean, suffix: string, translate: Translate): unknown {
  if (name === 'cookies') {
    return html`<p class="comment-form-cookies-consent">
        <input id="wp-comment-cookies-consent${suffix}" name="wp-comment-cookies-consent" type="checkbox" value="yes">
        <label for="wp-comment-cookies-consent${suffix}">${translate('labelCookies')}</label></p>`;
  }
  if (!Object.hasOwn(FIELDS, name)) return nothing;
  const { label, type, autocomplete, max } = FIELDS[name as keyof typeof FIELDS];
  return html`<p class="comment-form-${name}"><label for=${name + suffix}>${translate(label)}${isRequired ? REQUIRED_MARK : nothing}</label>
      <input id=${name + suffix} name=${name} type=${type} autocomplete=${autocomplete} maxlength=${max} ?required=${isRequired}></p>`;
}

function sessionTemplate({ session }: BackendFormOptions, translate: Translate): unknown {
  if (!session) return nothing;
  const { name } = session;
  const action = name === undefined ? 'logIn' : 'logOut';
  return html`<span class="comment-session">${name === undefined ? nothing : translate('loggedInAs', { name })}
    <button type="button" data-comment-action=${action === 'logIn' ? 'log-in' : 'log-out'} @click=${() => session[action]()}>${translate(action)}</button></span>`;
}

function formTemplate(
  { suffix, slots }: Frame,
  options: FormOptions,
  translate: Translate,
  terms: BackendFormOptions,
): TemplateResult {
  const user = options.loggedInAs;
  const shown =
    user || terms.session?.name !== undefined ? [] : splitList(options.fields ?? 'author email url cookies');
  const required = splitList(options.requiredFields ?? terms.requiredFields ?? 'author email');
  const fields = shown.map((name) => fieldTemplate(name, required.includes(name), suffix, translate));
  const usualNotes = `${shown.includes('email') ? translate('emailNote') : ''} ${translate('requiredNote')}`;
  const placeholder = options.placeholder || (terms.startsAsLine ? translate('prompt') : nothing);
  const awaitsLogIn = options.mustLogIn && terms.session?.name === undefined;
  const introduction = user
    ? note('logged-in-as', [
        translate('loggedInAs', { name: user }),
        ' ',
        link(options.logoutUrl, translate('logOut')),
      ])
    : note(
        'comment-notes',
        awaitsLogIn ? translate('mustLogIn') : (options.commentNotesBefore ?? usualNotes),
      );

  // Astro's router intercepts every form that does not opt out, and would show the API's JSON as the next page.
  return html`<form id="commentform${suffix}" class="comment-form" data-astro-reload method="post" action=${options.action ?? nothing} enctype=${options.enctype ?? nothing}>
    ${slots.marker('top')}
    ${introduction}
    <p class="comment-form-comment"><label for="comment${suffix}">${translate('labelComment')}${REQUIRED_MARK}</label>
      <textarea id="comment${suffix}" name="comment" rows="3" dir="auto" required maxlength=${wholeNumber(options.maxLength, MAX_LENGTH)} placeholder=${placeholder} ?data-own-placeholder=${!options.placeholder}></textarea></p>
    ${slots.marker('before-fields')}${fields}${slots.marker('after-fields')}
    ${note('comment-notes-after', options.commentNotesAfter)}
    <p class="form-submit"><input id="submit${suffix}" class="submit" name="submit" type="submit" value=${options.labelSubmit ?? translate('labelSubmit')}>
      ${sessionTemplate(terms, translate)}
      <input type="hidden" name="comment_post_ID" value=${options.post ?? ''}>
      <input type="hidden" name=${options.parentField ?? 'comment_parent'} value="0"></p>
    ${slots.marker('end')}
  </form>`;
}

function boxTemplate(
  frame: Frame,
  options: FormOptions,
  translate: Translate,
  terms: BackendFormOptions,
): unknown {
  if (isOn(options.closed)) return note('no-comments', translate('closed'));
  // With a backend's own log-in, the form stays visible and keeps its text.
  const mustLogIn = options.mustLogIn && !options.loggedInAs && !terms.session;
  const content = mustLogIn
    ? note('must-log-in', link(options.loginUrl, translate('mustLogIn')) ?? translate('mustLogIn'))
    : formTemplate(frame, options, translate, terms);
  // Replying replaces the title's child nodes, so Lit must not keep its markers among them.
  return html`<h3 id="reply-title${frame.suffix}" class="comment-reply-title" .textContent=${options.titleReply ?? translate('titleReply')}></h3>
    ${content}`;
}

/** Renders the form inside `host`, or updates the existing one. */
export function renderForm(
  host: HTMLElement,
  options: FormOptions,
  translate: Translate,
  terms: BackendFormOptions,
): void {
  const frame = frames.get(host) ?? createFrame(host, terms);
  frames.set(host, frame);
  // Text typed for the previous post stays in that post's draft.
  const box = frame.box.querySelector('textarea');
  if (box && frame.post !== options.post) box.value = '';
  frame.post = options.post;
  render(
    html`${frame.slots.marker('before')}${boxTemplate(frame, options, translate, terms)}${frame.slots.marker('after')}`,
    frame.box,
  );
  frame.slots.fill();
}
