// The default theme's form. Fields and buttons that the site has designed keep that design; others get the theme's.
import { create } from '../dom.js';
import { onRestyle } from '../restyle.js';
import { exemptFromResets } from './site-rules.js';
import buttonsCss from './buttons.css?inline';
import fieldsCss from './fields.css?inline';
import layoutCss from './form.css?inline';
import { fitForWhiteText, followPageColors } from './page-colors.js';
import { adoptDefaultTheme, onStyleSheet } from './theme.js';

/** Each part, with the `type` of each input and the other tag that it styles. */
const PARTS = [
  { css: fieldsCss, tag: 'textarea', types: ['text', 'email', 'url'] },
  { css: buttonsCss, tag: 'button', types: ['submit'] },
] as const;
/** The browser's own fields have up to this many px of padding. */
const NATIVE_PADDING = 2;
/** The browser's own link colours, on light and dark pages. */
const NATIVE_LINK = /^rgb\((0, 0, 238|158, 158, 255|0, 202, 219)\)/;

/** A computed colour that is less than half opaque. */
const SEE_THROUGH = /(^rgba.*,|\/) 0(\.[0-4]\d*)?\)$/;

/** The style that the site gives `element` inside `host`, where the theme does not apply. */
function probe<Result>(
  host: Element,
  element: Element,
  read: (style: CSSStyleDeclaration) => Result,
): Result {
  const form = create('form', { hidden: true });
  form.append(element);
  host.append(form);
  const result = read(getComputedStyle(element));
  form.remove();
  return result;
}

/** Neither as the browser draws it, nor stripped by a reset. */
function isDesigned(style: CSSStyleDeclaration): boolean {
  const { paddingLeft, borderBottomStyle, borderBottomWidth, backgroundColor, boxShadow } = style;
  const hasEdge =
    borderBottomWidth !== '0px' || backgroundColor !== 'rgba(0, 0, 0, 0)' || boxShadow !== 'none';
  return hasEdge && parseFloat(paddingLeft) > NATIVE_PADDING && !/^(in|out)set/.test(borderBottomStyle);
}

/** A rule for all inputs makes the submit button look like one more field, and unlike the site's buttons. */
function looksLikeField(host: Element, control: Element): boolean {
  if (!control.matches('[type=submit]')) return false;
  const [own, field, button] = [control, create('input'), create('button')].map((each) =>
    probe(host, each, ({ backgroundColor, color, borderBottom }) =>
      [backgroundColor, color, borderBottom].join(),
    ),
  );
  return own === field && own !== button;
}

function adoptParts(host: Element): void {
  const [shielded, yielding, plain] = [[layoutCss], [] as string[], [] as string[]];
  for (const { css, tag, types } of PARTS) {
    const own = tag === 'button' ? create(tag, { type: tag }) : create(tag);
    const controls = [own, ...types.map((type) => create('input', { type }))];
    const undesigned = controls.filter(
      (control) => !probe(host, control, isDesigned) || looksLikeField(host, control),
    );
    (undesigned.length > 0 ? shielded : yielding).push(css);
    plain.push(...undesigned.map((control) => (control === own ? tag : `[type=${control.type}]`)));
  }
  exemptFromResets(plain);
  adoptDefaultTheme(shielded, yielding);
}

/** The site's link colour, or else its text colour. CSS alone cannot use either as a background under other text. */
function accentOf(host: HTMLElement, box: Element): string {
  const link = probe(host, create('a', { href: '#' }), ({ color }) => color);
  const isOwn = !NATIVE_LINK.test(link) && link !== getComputedStyle(host).color;
  return isOwn ? fitForWhiteText(link, host) : getComputedStyle(box).color;
}

/** What the submit button's label is on. A site's rule may have replaced the accent there, and left the label's colour. */
function fillOf(box: Element): string {
  const { backgroundColor } = getComputedStyle(box.querySelector('.submit') ?? box);
  return SEE_THROUGH.test(backgroundColor) ? 'var(--look-paper, Canvas)' : backgroundColor;
}

/** Styles the form in `host` until `signal` aborts. */
export function adoptFormTheme(host: HTMLElement, signal: AbortSignal): void {
  const box = host.querySelector(':scope>[data-rendered]') ?? host;
  const copyAccent = (): void => {
    host.style.setProperty('--look-page-accent', accentOf(host, box));
    host.style.setProperty('--look-fill', fillOf(box));
  };
  const update = (): void => {
    adoptParts(host);
    copyAccent();
  };
  followPageColors(host, signal);
  update();
  onStyleSheet(update, signal);
  onRestyle(host, signal, copyAccent);
}
