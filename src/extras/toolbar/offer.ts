import type { TextFormat } from '../../backends/backend.js';
import { splitList } from '../../support/setting-values.js';
import type { Extras } from '../shared/context.js';
import { actionsOf } from '../shared/controls.js';
import { htmlSyntax } from './html-syntax.js';
import { markdownSyntax } from './markdown-syntax.js';
import type { Syntax } from './syntax.js';

const FORMATS: readonly TextFormat[] = ['bold', 'italic', 'link', 'quote', 'code', 'list'];
const SYNTAXES = ['html', 'markdown'] as const;

/** What a form's toolbar offers, and how it writes that. */
export interface Offer {
  syntax: Syntax;
  formats: readonly TextFormat[];
  /** Whether the server keeps `<pre>`. */
  keepsBlocks: boolean;
}

/** The attribute's words narrow what the server is known to keep. If they name a syntax, the site knows better. */
export async function offerOf(extras: Extras): Promise<Offer> {
  const { settings, plugin, discussion } = extras;
  const words = splitList(typeof settings.toolbar === 'string' ? settings.toolbar.toLowerCase() : '');
  const known: string[] = [...SYNTAXES, ...FORMATS];
  for (const word of words.filter((each) => each !== 'true' && !known.includes(each)))
    console.warn(`The toolbar has no “${word}”. Write some of ${known.join(', ')}.`);
  const namedSyntax = SYNTAXES.find((name) => words.includes(name));
  const named = FORMATS.filter((format) => words.includes(format));

  const server = await (plugin && !discussion.settings.backend ? plugin.formatting() : actionsOf(extras));
  const kept = namedSyntax && server.formats?.length === 0 ? FORMATS : (server.formats ?? FORMATS);
  const wanted = named.length > 0 ? named : FORMATS;
  const formats = namedSyntax && named.length > 0 ? named : wanted.filter((format) => kept.includes(format));
  return {
    syntax: (namedSyntax ?? server.format) === 'markdown' ? markdownSyntax : htmlSyntax,
    formats,
    // Servers keep or drop the two kinds of block together.
    keepsBlocks: [...kept, ...formats].includes('list'),
  };
}
