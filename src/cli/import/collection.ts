// An export's comments in memory, grouped by the page under which they are filed.
import { htmlOf } from '../../backends/rows/row-text.js';
import { folderOf } from '../../support/page-folder.js';
import { PackedRows } from './packed-rows.js';
import type { PageFinder } from './pages/page-finder.js';
import { PublicPages } from './public-pages.js';
import type { ExportRecord, Format, Row } from './records.js';
import { RENDERERS } from './text/renderers.js';

/** A substring keeps its whole source string in memory, and a copy does not. */
function copyOf(text: string): string {
  return Buffer.from(text).toString();
}

function add(counts: Map<string, number>, name: string, count: number): void {
  counts.set(name, (counts.get(name) ?? 0) + count);
}

function* chained(groups: PackedRows[]): Generator<Row> {
  for (const rows of groups) yield* rows;
}

function rendered(row: Row, format: Format): Row {
  const content = RENDERERS[format](row.content);
  // The browser takes HTML without paragraphs for typed text, and would format it again.
  return { ...row, content, is_rendered: htmlOf(content) !== content || undefined };
}

export class Collection {
  format?: Format;
  read = 0;
  written = 0;
  /** The number of comments, by the reason. */
  readonly leftOut = new Map<string, number>();
  /** The number of comments of each thread that no page finds. */
  readonly unmatched = new Map<string, number>();
  readonly otherFiles: string[] = [];
  readonly #rows = new Map<string, PackedRows>();
  readonly #pages: PublicPages;
  /** The parent of each comment that is left out. */
  readonly #gaps = new Map<string, string | undefined>();

  constructor(postTypes: string[]) {
    this.#pages = new PublicPages(postTypes);
  }

  add(record: ExportRecord): void {
    if (record.kind === 'format') {
      this.format = record.format;
    } else if (record.kind === 'other file') {
      this.otherFiles.push(record.file);
    } else if (record.kind === 'page') {
      this.#pages.add(copyOf(record.key), structuredClone(record));
    } else {
      const { page, row, leftOut } = record;
      this.read++;
      if (!this.#rows.has(page)) this.#rows.set(copyOf(page), new PackedRows());
      if (leftOut) {
        this.#gaps.set(copyOf(row.id), row.parent && copyOf(row.parent));
        add(this.leftOut, leftOut, 1);
      } else if (this.format) {
        this.#rows.get(page)?.push(rendered(row, this.format));
      }
    }
  }

  /** Each page's folder, with its rows unless it has none to show. */
  *pages(finder: PageFinder): Generator<[string, Iterable<Row> | undefined]> {
    const folders = new Map<string, PackedRows[]>();
    for (const key of new Set([...this.#rows.keys(), ...this.#pages.keys()])) {
      const rows = this.#rows.get(key);
      const page = this.#pages.get(key);
      const place = finder.placeOf(page);
      // An earlier import may have filed the thread under its old URL, with comments that have been deleted since.
      for (const folder of [place?.folder, folderOf(page.url)])
        if (folder !== undefined && !folders.has(folder)) folders.set(folder, []);
      if (!rows?.length) continue;
      const hidden = this.#pages.whyHidden(page);
      if (hidden || !place) {
        add(this.leftOut, hidden ?? 'without a page’s URL', rows.length);
        continue;
      }
      folders.get(place.folder)?.push(rows);
      if (place.unmatched) add(this.unmatched, place.unmatched, rows.length);
    }
    for (const [folder, groups] of folders)
      yield [folder, groups.length > 0 ? this.#rowsIn(groups) : undefined];
  }

  *#rowsIn(groups: PackedRows[]): Generator<Row> {
    const ids = new Set<string>();
    for (const row of chained(groups)) {
      if (ids.has(row.id)) {
        add(this.leftOut, 'with an id that has come before', 1);
        continue;
      }
      ids.add(row.id);
      this.written++;
      yield { ...row, parent: this.#nearestShown(row.parent) };
    }
  }

  /** A reply to a comment that is left out stays in its thread. */
  #nearestShown(parent: string | undefined): string | undefined {
    const line = new Set([parent]);
    for (const id of line) {
      if (id === undefined || !this.#gaps.has(id)) return id;
      line.add(this.#gaps.get(id));
    }
    return undefined;
  }
}
