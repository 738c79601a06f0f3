// The folder that holds a page's imported comments. `import` writes there, and `{path}` leads the browser there.
import { digest } from './digest.js';
import { INDEX_FILE, lastingParameters } from './page-key.js';

const LONGEST_NAME = 200;
const LONGEST_PATH = 700;
export const FILE_NAME = 'comments.json';

const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text);

function decoded(segment: string): string {
  try {
    return decodeURIComponent(segment);
  } catch {
    return segment;
  }
}

function escaped(text: string): string {
  return Array.from(bytesOf(text), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, '0')}`).join('');
}

/** A name that every file system accepts, and that cannot escape its folder. */
function safeName(segment: string): string {
  const name = decoded(segment)
    .normalize()
    .replace(/[\p{Cc}/\\<>:"|?*]|^\.|[. ]$/gu, escaped);
  if (bytesOf(name).length > LONGEST_NAME) return `${[...name].slice(0, 40).join('')}-${digest(name)}`;
  return name.toLowerCase() === FILE_NAME || /^(con|prn|aux|nul|com\d|lpt\d)$/i.test(name)
    ? `${name}_`
    : name;
}

/** Ignores the scheme, host, fragment, tracking parameters and a trailing slash. Undefined for an invalid URL. */
export function folderOf(urlOrKey: string): string | undefined {
  let url: URL;
  try {
    url = new URL(urlOrKey, 'https://site.invalid/');
  } catch {
    return undefined;
  }
  if (!urlOrKey.trim()) return undefined;
  const segments = url.pathname.replace(INDEX_FILE, '').split('/').filter(Boolean);
  // As in `/?p=5`, a parameter may be all that names the page.
  const query = [...new URLSearchParams(lastingParameters(url).join('&'))].map((pair) => pair.join('='));
  const folder = [...segments, ...(query.length > 0 ? [query.sort().join('&')] : [])].map(safeName).join('/');
  return bytesOf(folder).length > LONGEST_PATH ? digest(folder) : folder;
}
