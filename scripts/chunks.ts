// Sorts the browser's modules into chunks by who imports them. docs/architecture.md lists the chunks.
import type { Rolldown } from 'vite';

/**
 * The files that are loaded with `import()`, each with the path of chunks that are fetched together with it. The first
 * match counts. `*` stands for a chunk of the file's own.
 */
const PATHS: [file: RegExp, path: string][] = [
  [/locales\/lookup/, 'start/common'],
  [/list\/loader/, 'start/common/showing'],
  [/roots\/pages|form-observer/, 'start/common/showing/posting'],
  [/discussion\/browsing|elements\/debug/, 'start/common/showing/posting/*'],
  [/roots\/data/, 'start/common/showing/data'],
  [/backends\/rows/, 'start/common/showing/data/rows'],
  [/api-posting/, 'start/common/showing/data/rows/*'],
  [/discussion\/|wordpress\/rest\./, 'start/common/showing/data/*'],
  [/extras\/shared/, 'start/common/extras'],
  [/extras\//, 'start/common/extras/*'],
  [/./, 'start/common/*'],
];

/** The path of each chunk that needs a module, because its first file imports that in any number of steps. */
function pathsNeeding(id: string, graph: Rolldown.ChunkingContext): string[][] {
  const users = new Set([id]);
  const paths: string[] = [];
  for (const user of users) {
    const { importers = [], dynamicImporters = [], isEntry } = graph.getModuleInfo(user) ?? {};
    const [, path = ''] = PATHS.find(([file]) => file.test(user.split('/src/').at(-1) ?? '')) ?? [];
    if (isEntry) paths.push('start');
    if (dynamicImporters.length > 0) paths.push(path.replace('*', `*${encodeURIComponent(user)}`));
    for (const importer of importers) users.add(importer);
  }
  return paths.map((path) => path.split('/'));
}

/** A module goes into the last chunk that all who need it fetch anyway. So no chunk reveals a further one to wait for. */
export function chunkOf(id: string, graph: Rolldown.ChunkingContext): string | null {
  if (graph.getModuleInfo(id)?.isEntry) return null;
  const [first = ['start'], ...others] = pathsNeeding(id, graph);
  const name = first.findLast((chunk, depth) => others.every((path) => path[depth] === chunk)) ?? 'start';
  return name.startsWith('*') ? null : name;
}
