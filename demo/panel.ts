// The demo's option panel. This file runs in the browser.
function find<Found extends Element = HTMLElement>(selector: string): Found {
  const found = document.querySelector<Found>(selector);
  if (!found) throw new Error(`The page has no ${selector}.`);
  return found;
}

const HOSTS: Record<string, string> = {
  endless: 'load-more',
  toolbar: 'comment-form',
  pictures: 'comment-form',
  preview: 'comment-form',
  instant: 'comment-form',
};
const panel = find<HTMLDetailsElement>('.panel');
const inputs = [...panel.querySelectorAll('input')];
const chosen = (name: string): string => find<HTMLInputElement>(`.panel [name=${name}]:checked`).value;
const say = (text: string): void => find('.panel output').replaceChildren(text);

function markupOf(tag: string, served: string): string {
  const element = find(tag);
  const attributes = [...element.attributes].filter(({ name }) => !/^(data-|style$)/.test(name));
  const written = attributes.map(({ name, value }) => (value ? ` ${name}="${value}"` : ` ${name}`));
  const template = element.querySelector(':scope>template')?.outerHTML.replace(/\n {8}/g, '\n');
  const inside = template ?? (document.querySelector('comment-list[src]') ? '' : `<!-- ${served} -->`);
  return `<${tag}${written.join('')}>${inside && `\n  ${inside}\n`}</${tag}>`;
}

function apply(): void {
  for (const { type, name, value, checked } of inputs) {
    const element = find(HOSTS[name] ?? 'comment-list');
    if (type !== 'checkbox') continue;
    if (checked) element.setAttribute(name, value);
    else element.removeAttribute(name);
  }
  Object.assign(find('#comments'), {
    lang: chosen('language'),
    dir: chosen('language') === 'ar' ? 'rtl' : 'ltr',
  });
  document.cookie = `demo-network=${chosen('network')}; path=/; samesite=strict`;
  find('.panel code').textContent = [
    '<script type="module" src="/js/comment-elements.js"></script>',
    markupOf('comment-list', 'your comments'),
    markupOf('load-more', 'your page links'),
    markupOf('comment-form', 'your form'),
  ].join('\n');
}

const keyOf = ({ name, value }: HTMLInputElement): string => `${name}=${value}`;
const saved = sessionStorage.getItem('demo-options')?.split(' ');
if (saved) for (const input of inputs) input.checked = saved.includes(keyOf(input));
panel.open = !!saved;
apply();

panel.onchange = ({ target }): void => {
  sessionStorage.setItem(
    'demo-options',
    inputs
      .filter(({ checked }) => checked)
      .map(keyOf)
      .join(' '),
  );
  // The language and loading options are read only once, when the page starts.
  if (/language|loading/.test((target as HTMLInputElement).name)) location.reload();
  else apply();
};

find('.panel [name=copy]').onclick = async (): Promise<void> => {
  await navigator.clipboard.writeText(find('.panel code').textContent);
  say('Copied.');
};

find('.panel [name=other]').onclick = async (): Promise<void> => {
  const content = `A sample comment from someone else, at ${new Date().toLocaleTimeString('en')}.`;
  const body = new URLSearchParams({
    author_name: 'Another sample reader',
    author_email: 'sample@example.com',
    content,
  });
  const { ok } = await fetch('/wp-json/wp/v2/comments', { method: 'POST', body, credentials: 'omit' });
  say(
    ok
      ? 'Posted. Live updates will offer it, and a reload marks it as new.'
      : 'Wait a second before the next one.',
  );
};

export {};
