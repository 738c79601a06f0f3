// Sorts the browser's modules into chunks by who imports them. docs/architecture.md lists the chunks.
import type { Rolldown } from 'vite';

/** The chunks that others build on: the file that each begins with, and the chunks that it builds on itself. */
const SHARED: Record<string, { file: string; bases: string[] }> = {
  locating: { file: 'src/discussion/locating.ts', bases: ['start'] },
  paging: { file: 'src/discussion/list/shown-list.ts', bases: ['start'] },
  common: { file: 'src/locales/lookup.ts', bases: ['paging', 'locating'] },
  extras: { file: 'src/extras/shared/extras.ts', bases: ['common'] },
  showing: { file: 'src/discussion/list/loader.ts', bases: ['common'] },
  posting: { file: 'src/discussion/roots/pages.ts', bases: ['showing'] },
  data: { file: 'src/discussion/roots/data.ts', bases: ['showing'] },
  rows: { file: 'src/backends/rows/index.ts', bases: ['data'] },
};

/** Any other file that is loaded with `import()` begins a chunk of its own, which builds on the first match or on `common`. */
const BASES = {
  paging: /^elements\/load-button/,
  rows: /^backends\/wordpress\/api-posting/,
  posting: /^(discussion\/browsing|extras\/preview\/preview-printed|elements\/(form-observer|debug))/,
  data: /^(discussion\/|extras\/preview\/preview-data|backends\/(wordpress\/rest\.|sources\/))/,
  extras: /^extras\//,
};

/** As entries of the build, these keep their exports' names, and need none of the bundler's helpers. */
export const SHARED_ENTRIES = Object.fromEntries(
  Object.entries(SHARED).map(([name, { file }]) => [name, file]),
);

/** The chunks that are fetched together with `name`, from `start` to itself. */
function lineTo(name: string): string[] {
  return [...new Set([...(SHARED[name]?.bases ?? []).flatMap(lineTo), name])];
}

function lineBegunBy(id: string): string[] {
  const shared = Object.keys(SHARED).find((name) => id.endsWith(`/${SHARED[name]?.file}`));
  if (shared) return lineTo(shared);
  const [base = 'common'] =
    Object.entries(BASES).find(([, files]) => files.test(id.split('/src/').at(-1) ?? '')) ?? [];
  return [...lineTo(base), id];
}

/** `comment-elements.js` fetches `locating` along with `start`. That must not make it a part of `start` for `auto.js`. */
function isPreload(id: string, importer: string): boolean {
  return importer.endsWith('/src/index.ts') && id.endsWith(`/${SHARED.locating?.file}`);
}

/** A module goes into the last chunk that all its importers fetch anyway, so no chunk reveals a further one to wait for. */
function lastCommonChunk(id: string, graph: Rolldown.ChunkingContext): string {
  const users = new Set([id]);
  const lines: string[][] = [];
  for (const user of users) {
    const { importers = [], dynamicImporters = [], isEntry } = graph.getModuleInfo(user) ?? {};
    if (dynamicImporters.length > 0) lines.push(lineBegunBy(user));
    else if (isEntry) lines.push(['start']);
    for (const importer of importers) if (!isPreload(user, importer)) users.add(importer);
  }
  const [first = []] = lines;
  return first.findLast((chunk) => lines.every((line) => line.includes(chunk))) ?? 'start';
}

export function chunkOf(id: string, graph: Rolldown.ChunkingContext): string | null {
  const { isEntry, dynamicImporters = [] } = graph.getModuleInfo(id) ?? {};
  // A script tag's own file stays by itself.
  if (isEntry && dynamicImporters.length === 0) return null;
  const name = lastCommonChunk(id, graph);
  // The bundler names any other chunk after its first file.
  return name === 'start' || name in SHARED ? name : null;
}

const OWN_FORM = 'src/discussion/form/own-form.ts';

/** The chunks that others build on after `static.js`, which itself has the first file of each chunk up to `data`. */
export const STATIC_ENTRIES = {
  'own-form': OWN_FORM,
  ...Object.fromEntries(['extras', 'posting', 'rows'].map((name) => [name, SHARED_ENTRIES[name]])),
};

/** As `chunkOf`, but what `static.js` does not need of the chunks up to `data` goes with the rendered form. */
export function staticChunkOf(id: string, graph: Rolldown.ChunkingContext): string | null {
  const name = lastCommonChunk(id, graph);
  if (name === 'start') return 'static';
  if (name in STATIC_ENTRIES) return name;
  return name in SHARED || name.endsWith(OWN_FORM) ? 'own-form' : null;
}
