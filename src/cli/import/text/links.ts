// Links the URLs and email addresses that stand bare in a text.
import { changeTexts } from './tags.js';

const URL_WITH_SCHEME = /(?<![^\s(.,;:!?])(?:https?|ftps?):\/\/[^\s<>"{}|\\^`]{1,2000}/;
const WEB_HOST = /(?<!\S)www\.[^\s<>"'(){}|\\^`!*]{1,2000}/;
const EMAIL = /(?<!\S)[\w.+-]{1,64}@(?:[a-z\d-]{1,63}\.)+[a-z\d]{2,}/;
const ANY = new RegExp(`(${URL_WITH_SCHEME.source})|(${WEB_HOST.source})|${EMAIL.source}`, 'gi');

/** A URL ends before the sentence's punctuation, and before a bracket that it has not opened. */
function urlIn(text: string): string {
  let [end, depth] = [0, 0];
  for (let place = 0; place < text.length; place++) {
    const character = text.charAt(place);
    depth += Number(character === '(') - Number(character === ')');
    if (depth < 0) break;
    if (!".,;:!?'".includes(character) || /&#?\w+;$/.test(text.slice(Math.max(0, place - 9), place + 1)))
      end = place + 1;
  }
  return text.slice(0, end);
}

function linked(found: string, withScheme?: string, host?: string): string {
  if (!withScheme && !host) return `<a href="mailto:${found}">${found}</a>`;
  const typed = urlIn(found);
  const url = host ? `http://${typed}` : typed;
  return `<a href="${url}">${url}</a>${found.slice(typed.length)}`;
}

export function withLinks(html: string): string {
  return changeTexts(html, ['a', 'code', 'pre', 'script', 'style'], (text) => text.replace(ANY, linked));
}
