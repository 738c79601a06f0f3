// Collects the plugin's translatable texts as a gettext template.

const CALL =
  /(?:\/\* (translators:[^*]*?) \*\/[^;]*?)?\b(?:esc_html|esc_attr)?__\(\s*'((?:[^'\\]|\\.)*)',\s*'comment-elements'/g;

function quoted(text: string): string {
  return JSON.stringify(text.replace(/\\([\\'])/g, '$1'));
}

/** `sources` has each PHP file's code by its name. */
export function potFor(sources: Record<string, string>, version: string): string {
  const entries = new Map<string, { note?: string; places: string[] }>();
  for (const [name, code] of Object.entries(sources)) {
    const description = / \* Description: (.*)/.exec(code)?.[1];
    if (description) entries.set(description, { note: 'Description of the plugin', places: [name] });
    for (const call of code.matchAll(CALL)) {
      const [whole, note, text = ''] = call;
      const line = code.slice(0, call.index + whole.length).split('\n').length;
      entries.set(text, { note, places: [...(entries.get(text)?.places ?? []), `${name}:${line}`] });
    }
  }
  const header = [
    `Project-Id-Version: Comment Elements ${version}`,
    'MIME-Version: 1.0',
    'Content-Type: text/plain; charset=UTF-8',
    'Content-Transfer-Encoding: 8bit',
    'X-Domain: comment-elements',
  ];
  const blocks = [...entries].map(([text, { note, places }]) =>
    [
      note && `#. ${note}`,
      `#: ${places.join(' ')}`,
      text.includes('%s') && '#, php-format',
      `msgid ${quoted(text)}`,
      'msgstr ""',
    ]
      .filter(Boolean)
      .join('\n'),
  );
  return (
    [`msgid ""\nmsgstr ""\n${header.map((line) => `"${line}\\n"`).join('\n')}`, ...blocks].join('\n\n') + '\n'
  );
}
