import { COMMENT_TEXT, readItems, threadsOf } from './items.js';

/** A list of comments and the form that posts to it. Either may be missing. */
export interface Discussion {
  list?: HTMLElement;
  form?: HTMLFormElement;
}

const POST_FIELD = '[name=comment_post_ID]';

export function postIdOf(form?: Element | null): string | undefined {
  return form?.querySelector<HTMLInputElement>(POST_FIELD)?.value;
}

/** The part of the page around a list that holds its heading and page links. */
export function areaOf(list: Element): Element {
  return list.closest('#comments,.comments-area,.wp-block-comments') ?? list.parentElement ?? list;
}

function isCommentForm(form: HTMLFormElement): boolean {
  return (
    !!form.querySelector('textarea') &&
    !form.closest('[id*=comment-] :is(' + COMMENT_TEXT + ')') &&
    (!!postIdOf(form) ||
      form.matches(
        '[id*=comment i],[class*=comment i],[action*=wp-comments-post],[action$=comments],comment-form *',
      ))
  );
}

/** Finds every discussion of a page by structure: each form goes with the nearest list. */
export function findDiscussions(page: Document, itemSelector?: string | null): Discussion[] {
  const lists = new Set<HTMLElement>();
  const pingLists = new Set<HTMLElement>();
  for (const { element } of threadsOf(readItems(page, itemSelector))) {
    const list = element.parentElement;
    if (list) (element.matches('.pingback,.trackback') ? pingLists : lists).add(list);
  }
  const forms = [...page.forms].filter(isCommentForm);
  const free = [...(lists.size ? lists : pingLists)];
  const isAside = (list: Element, form?: Element): boolean =>
    list.closest('aside,.widget')?.contains(form ?? null) === false;

  const paired = forms.map((form): Discussion => {
    for (let node = form.parentElement; node; node = node.parentElement) {
      if (forms.some((other) => node.contains(other) && postIdOf(other) !== postIdOf(form))) break;
      const index = free.findIndex((list) => node.contains(list) && !isAside(list, form));
      if (index >= 0) return { form, list: free.splice(index, 1)[0] };
    }
    return { form };
  });
  return [...paired, ...free.filter((list) => !isAside(list)).map((list) => ({ list }))];
}
