import type { Page } from '../markup/reading/batch.js';

/** A post is about to leave. Listeners may change `data`, hold the post or stop it. */
export interface Submitting {
  form: HTMLFormElement;
  data: FormData;
  /** The post waits for these, and is not sent if one rejects. */
  holds: Promise<unknown>[];
  veto(): void;
}

/** What the reader is told, and the cause for programs. */
export interface Problem {
  message: string;
  code: string;
}

/** What a discussion tells its elements and extras. */
export interface ChangeMap {
  /** The list, or what is left to load, may have changed. */
  paging: undefined;
  /** The list is about to change, and has changed. `ownId` names the reader's own comment, where that is among the new ones. */
  changing: { ownId?: string };
  changed: { ownId?: string };
  /** The first comments have come with this page, and the list has no element for them yet. */
  listNeeded: Page;
  /** These comments from a server's page have just been inserted. */
  pageMerged: { page: Page; elements: HTMLElement[] };
  /** The server has shown the reader's own comment in the page at this URL. */
  ownPageSeen: string;
  rendering: { id: string; element: HTMLElement };
  added: HTMLElement[];
  /** The comment has been taken anew from the server, with its replies. */
  updated: { id: string; element: HTMLElement };
  removed: { id: string };
  /** A list that is rendered from data has this many comments in all. */
  counted: number;
  announcement: string;
  loadFailed: Problem;
  /** This element, which holds comments, is about to leave the page. */
  leaving: Element;
  /** `append` adds a paragraph to the text in the form. */
  replyOpened: { form: HTMLFormElement; parent: string; append(text: string): void };
  replyCancelled: { form: HTMLFormElement; parent: string };
  /** The reader has pressed the button. */
  sending: { form: HTMLFormElement; text: string; author: string; parent: string };
  /** The reader's comment is about to be inserted, or the attempt is over. */
  settling: undefined;
  submitting: Submitting;
  /** No listener has objected, and the request leaves now. */
  requesting: undefined;
  posted: { form: HTMLFormElement; id: string; text: string; element?: HTMLElement; held: boolean };
  received: { form: HTMLFormElement };
  previewed: { form: HTMLFormElement };
  postFailed: Problem & { form: HTMLFormElement };
}

export type Listener<Type extends keyof ChangeMap> = (detail: ChangeMap[Type]) => void;

export class Changes {
  readonly #target = new EventTarget();
  /** For listeners that come late. */
  lastPosted?: ChangeMap['posted'];

  constructor() {
    this.on('posted', (posted) => (this.lastPosted = posted));
  }

  on<Type extends keyof ChangeMap>(type: Type, listener: Listener<Type>, signal?: AbortSignal): void {
    const unwrap = (event: Event): void => listener((event as CustomEvent<ChangeMap[Type]>).detail);
    this.#target.addEventListener(type, unwrap, { signal });
  }

  emit<Type extends keyof ChangeMap>(type: Type, detail: ChangeMap[Type]): void {
    this.#target.dispatchEvent(new CustomEvent(type, { detail }));
  }
}
