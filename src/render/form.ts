import { html, nothing, render, type TemplateResult } from 'lit';
import { enData } from '../locales/en-data.js';
import { wordsFor, type MessageKey } from '../locales/words.js';
import { webAddress } from '../markup/sanitize-body.js';
import { recallCommenter } from '../posting/recall-commenter.js';
import { adoptLook } from './look.js';

const FIELDS = {
  author: { label: 'labelAuthor', type: 'text', autocomplete: 'name', max: 245 },
  email: { label: 'labelEmail', type: 'email', autocomplete: 'email', max: 100 },
  url: { label: 'labelUrl', type: 'url', autocomplete: 'url', max: 200 },
} as const;

interface Frame {
  box: HTMLElement;
  /** Keeps ids apart on a page with several forms. */
  suffix: string;
  slots: Map<string, Node[]>;
}

const frames = new WeakMap<Element, Frame>();
let forms = 0;

/** Collects the site's own additions, which are children with a `slot` attribute. */
function createFrame(host: HTMLElement): Frame {
  const slots = new Map<string, Node[]>();
  for (const child of host.querySelectorAll(':scope>[slot]')) {
    const nodes =
      child instanceof HTMLTemplateElement
        ? [...document.importNode(child.content, true).childNodes]
        : [host.removeChild(child)];
    slots.set(child.slot, [...(slots.get(child.slot) ?? []), ...nodes]);
  }
  const suffix = document.querySelector('#respond,#comment,#author,#email,#url,#submit') ? `-${++forms}` : '';
  const box = Object.assign(document.createElement('div'), {
    id: `respond${suffix}`,
    className: 'comment-respond',
  });
  box.dataset.rendered = '';
  const frame = { box: host.appendChild(box), suffix, slots };
  frames.set(host, frame);
  return frame;
}

/** Renders WordPress's comment form from the attributes of a `<comment-form>`. */
export async function renderForm(host: HTMLElement): Promise<void> {
  const words = await wordsFor(host, enData);
  adoptLook();
  const { box, suffix, slots } = frames.get(host) ?? createFrame(host);
  const attribute = (name: string): string | null => host.getAttribute(name);
  const text = (key: MessageKey): string =>
    attribute(key.replace(/[A-Z]/g, '-$&').toLowerCase()) ?? words(key);
  const names = (name: string, fallback: string): string[] => (attribute(name) ?? fallback).split(/[\s,]+/);
  const slot = (name: string): unknown => slots.get(name) ?? nothing;
  const note = (className: string, content: unknown): unknown =>
    content ? html`<p class=${className}>${content}</p>` : nothing;
  const link = (name: string, label: string): TemplateResult | undefined => {
    const href = webAddress(attribute(name));
    return href ? html`<a href=${href}>${label}</a>` : undefined;
  };

  const user = attribute('logged-in-as');
  const shown = user ? [] : names('fields', 'author email url cookies');
  const required = names('required-fields', 'author email');
  const mark = html` <span class="required" aria-hidden="true">*</span>`;

  const field = (name: string): unknown => {
    if (name === 'cookies') {
      return html`<p class="comment-form-cookies-consent">
        <input id="wp-comment-cookies-consent${suffix}" name="wp-comment-cookies-consent" type="checkbox" value="yes">
        <label for="wp-comment-cookies-consent${suffix}">${text('labelCookies')}</label></p>`;
    }
    if (!Object.hasOwn(FIELDS, name)) return nothing;
    const { label, type, autocomplete, max } = FIELDS[name as keyof typeof FIELDS];
    return html`<p class="comment-form-${name}"><label for=${name + suffix}>${text(label)}${required.includes(name) ? mark : nothing}</label>
      <input id=${name + suffix} name=${name} type=${type} autocomplete=${autocomplete} maxlength=${max} ?required=${required.includes(name)}></p>`;
  };

  const notes =
    attribute('comment-notes-before') ??
    `${shown.includes('email') ? words('emailNote') : ''} ${words('requiredNote')}`;
  const form = html`<form id="commentform${suffix}" class="comment-form" method="post" action=${attribute('action') ?? nothing} enctype=${attribute('enctype') ?? nothing}>
    ${slot('top')}
    ${user ? note('logged-in-as', [words('loggedInAs', { name: user }), ' ', link('logout-url', words('logOut'))]) : note('comment-notes', notes)}
    <p class="comment-form-comment"><label for="comment${suffix}">${text('labelComment')}${mark}</label>
      <textarea id="comment${suffix}" name="comment" rows="5" dir="auto" required maxlength=${attribute('max-length') ?? 65_525} placeholder=${attribute('placeholder') ?? nothing}></textarea></p>
    ${slot('before-fields')}${shown.map(field)}${slot('after-fields')}
    ${note('comment-notes-after', attribute('comment-notes-after'))}
    <p class="form-submit"><input id="submit${suffix}" class="submit" name="submit" type="submit" value=${text('labelSubmit')}>
      <input type="hidden" name="comment_post_ID" value=${attribute('post') ?? ''}>
      <input type="hidden" name=${attribute('parent-field') ?? 'comment_parent'} value="0"></p>
    ${slot('end')}
  </form>`;

  const mustLogIn = host.hasAttribute('must-log-in') && !user;
  const open = html`<h3 id="reply-title${suffix}" class="comment-reply-title" .textContent=${text('titleReply')}></h3>
    ${mustLogIn ? note('must-log-in', link('login-url', words('mustLogIn')) ?? words('mustLogIn')) : form}`;
  render(
    html`${slot('before')}${host.hasAttribute('closed') ? note('no-comments', words('closed')) : open}${slot('after')}`,
    box,
  );
  if (!host.hasAttribute('no-drafts')) recallCommenter(box);
}
