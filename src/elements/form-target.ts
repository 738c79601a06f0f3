import type { Discussion } from '../discussion/discussion.js';
import type { FormSubmission } from '../discussion/form/composer.js';
import type { FormBinding } from '../discussion/form/form-binding.js';
import { whyLeftToBrowser } from '../discussion/form/obstacles.js';
import { postIdOf } from '../markup/reading/discussions.js';
import { splitList } from '../support/setting-values.js';

/** Why a post is left to the browser. */
export type Obstacle =
  'otherPost' | 'list' | 'edit' | 'captcha' | 'encoding' | 'origin' | 'method' | 'target';

/** Where and how the browser would send a form, and whether a script can do the same. */
export class FormTarget {
  constructor(
    readonly binding: FormBinding,
    readonly discussion: Discussion,
  ) {}

  /** A button's `formaction` and similar attributes override the form's. */
  #attribute(name: string, submitter: HTMLElement | null): string {
    return submitter?.getAttribute(`form${name}`) ?? this.binding.form.getAttribute(name) ?? '';
  }

  #urlFor(submitter: HTMLElement | null): URL {
    const action =
      submitter?.getAttribute('formaction') ??
      this.binding.settings.action ??
      this.#attribute('action', null);
    return new URL(action || location.href, document.baseURI);
  }

  /** Returns undefined if a script can send the form and read the response, and the response belongs in this page. */
  obstacleTo(submitter: HTMLElement | null): Obstacle | undefined {
    // On a page with one form for several posts, the site's script may have moved the form to another list.
    if (postIdOf(this.binding.form, this.discussion.dialect) !== this.binding.postId) return 'otherPost';
    const limit = whyLeftToBrowser(this.binding, this.discussion);
    if (limit) return limit;
    const { action } = this.binding.settings;
    const url = this.#urlFor(submitter);
    const charset = this.#charsetFor(url);
    const canEncode = charset.startsWith('utf') || charset === document.characterSet.toLowerCase();
    if (!canEncode || /plain/i.test(this.#attribute('enctype', submitter))) return 'encoding';
    const isNamed = !!action && url.origin === new URL(action, document.baseURI).origin;
    if (isNamed && !this.discussion.dialect.sameOriginHandler.test(url.pathname)) return undefined;
    if (url.origin !== location.origin) return 'origin';
    if (!action && !/post/i.test(this.#attribute('method', submitter))) return 'method';
    return ['', '_self'].includes(this.#attribute('target', submitter)) ? undefined : 'target';
  }

  /** The first `accept-charset` that the browser supports. Defaults to the page's charset, or UTF-8 for another origin. */
  #charsetFor(url: URL): string {
    for (const label of splitList(this.binding.form.getAttribute('accept-charset'))) {
      try {
        return new TextDecoder(label).encoding;
      } catch {
        // Unknown charset: the browser skips it too.
      }
    }
    return url.origin === location.origin ? document.characterSet.toLowerCase() : 'utf-8';
  }

  submissionBy(submitter: HTMLElement | null): FormSubmission {
    const url = this.#urlFor(submitter);
    return {
      url: url.href,
      data: new FormData(this.binding.form, submitter),
      enctype: this.#attribute('enctype', submitter),
      isLegacy: !this.#charsetFor(url).startsWith('utf'),
    };
  }
}
