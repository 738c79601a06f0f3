import { PAGE_KEY, type ExportPage } from './records.js';

/** An export does not say which other post types are public. Orders and form entries have the status `publish` too. */
const PUBLIC_POST_TYPES = ['post', 'page', 'attachment'];
const NOT_PUBLIC = 'on a page that is not public';

/** The pages that an export describes, and which of them are known to be public. */
export class PublicPages {
  readonly #byKey = new Map<string, ExportPage>();
  readonly #byId = new Map<string, ExportPage>();
  readonly #postTypes: string[];

  constructor(furtherPostTypes: string[]) {
    this.#postTypes = [...PUBLIC_POST_TYPES, ...furtherPostTypes];
  }

  add(key: string, page: ExportPage): void {
    this.#byKey.set(key, page);
    if (page.id) this.#byId.set(page.id, page);
  }

  keys(): Iterable<string> {
    return this.#byKey.keys();
  }

  /** Most exports name a comment's page by its URL alone. */
  get(key: string): ExportPage {
    return this.#byKey.get(key) ?? { url: key.startsWith(PAGE_KEY) ? '' : key, isPublic: true };
  }

  /** Why a page's comments are left out, as a phrase that follows their count in the summary. */
  whyHidden({ isPublic, type, attachedTo }: ExportPage): string | undefined {
    if (!isPublic) return NOT_PUBLIC;
    if (type !== undefined && !this.#postTypes.includes(type))
      return `on the post type “${type}” (if that is public, add --post-type ${type})`;
    if (!attachedTo) return undefined;
    const post = this.#byId.get(attachedTo);
    if (!post) return 'on an attachment whose post is not in the export';
    return post.attachedTo ? NOT_PUBLIC : this.whyHidden(post);
  }
}
