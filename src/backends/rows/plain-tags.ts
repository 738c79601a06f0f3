// Tells the tags in a typed text from a `<` that only looks like one, which a parser would drop with what follows.

const namesIn = (list: string): Set<string> => new Set(list.split(/\s+/));
/** These need no end tag. */
const UNPAIRED = namesIn('br dd dt hr li p td th tr');
const KNOWN =
  namesIn(`a abbr acronym audio b base blockquote body br button center cite code dd del details div dl dt em
  embed figcaption figure font form h1 h2 h3 h4 h5 h6 head hr html i iframe img input ins kbd li link mark math meta noscript
  object ol p pre q s script small source span strike strong style sub summary sup svg table tbody td template textarea th
  thead tr tt u ul video`);

const BOOLEAN =
  'allowfullscreen|async|autoplay|checked|controls|defer|disabled|download|loop|muted|open|reversed';
const ATTRIBUTE = `[\\w:-]+\\s*=\\s*(?:"[^"]*"|'[^']*'|[^\\s"'<>=][^\\s"'<>]*)|${BOOLEAN}`;
/** A `<`, with the rest of its tag if that is well-formed. In `a<b and c>d`, the words are no attributes. */
const TAG = new RegExp(`<(?:(/?)([a-z][a-z\\d]*)((?:\\s+(?:${ATTRIBUTE})){0,30})\\s*/?>|(!--))?`, 'gi');

function escapeUnless(html: string, isTag: (name: string, isEnd: boolean) => boolean): string {
  const hasComments = html.includes('-->');
  return html.replace(TAG, (whole, slash?: string, name?: string, attributes?: string, comment?: string) => {
    const isMarkup = name
      ? attributes?.includes('=') || isTag(name.toLowerCase(), !!slash)
      : comment && hasComments;
    return isMarkup ? whole : `&lt;${whole.slice(1)}`;
  });
}

/** For a piece of a text, whose tags may end in another piece. Escapes the likes of `List<String>`. */
export function escapeNonTags(html: string): string {
  return escapeUnless(html, (name) => KNOWN.has(name));
}

/** For a whole text. Also escapes a bare tag that never ends, as in "use a <select> here". */
export function escapeStrayTags(text: string): string {
  const ended = new Set(text.toLowerCase().match(/(?<=<\/)[a-z\d]+/g));
  return escapeUnless(text, (name) => KNOWN.has(name) && (UNPAIRED.has(name) || ended.has(name)));
}
