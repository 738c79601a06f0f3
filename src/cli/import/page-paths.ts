// Turns any page URL into a safe folder path.
import { digest } from '../../support/digest.js';

const TRACKING =
  /^(utm_.*|fbclid|gclid|dclid|gbraid|wbraid|msclkid|yclid|igshid|mc_[ce]id|_ga|_gl|_hs.*|ref|ref_src|source|from|spm|isappinstalled|share|amp|replytocom|cpage)$/i;
const LONGEST_NAME = 200;
const LONGEST_PATH = 700;
export const FILE_NAME = 'comments.json';

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

/** A name that every file system accepts, and that cannot escape its folder. */
function safeName(segment: string): string {
  const escape = (text: string): string =>
    Buffer.from(text).toString('hex').toUpperCase().replace(/../g, '%$&');
  const name = decoded(segment)
    .normalize()
    .replace(/[\p{Cc}/\\<>:"|?*]|^\.|[. ]$/gu, escape);
  if (Buffer.byteLength(name) > LONGEST_NAME) return `${[...name].slice(0, 40).join('')}-${digest(name)}`;
  return name.toLowerCase() === FILE_NAME || /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name)
    ? `${name}_`
    : name;
}

/** Ignores the scheme, host, fragment, tracking parameters and a trailing slash. Undefined for an invalid URL. */
export function folderOf(url: string): string | undefined {
  const base = 'https://site.invalid/';
  if (!url.trim() || !URL.canParse(url, base)) return undefined;
  const { pathname, searchParams } = new URL(url, base);
  const segments = pathname
    .replace(/\/index\.(html?|php)$/, '')
    .split('/')
    .filter(Boolean);
  // As in `/?p=5`, a parameter may be all that names the page.
  const query = [...searchParams].filter(([name]) => !TRACKING.test(name)).map((pair) => pair.join('='));
  const folder = [...segments, ...(query.length > 0 ? [query.sort().join('&')] : [])].map(safeName).join('/');
  return Buffer.byteLength(folder) > LONGEST_PATH ? digest(folder) : folder;
}
