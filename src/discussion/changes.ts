import type { Page } from '../markup/reading/batch.js';
import type { Picture } from './form/form-pictures.js';

/** A post is about to be sent. Listeners may change `data`, delay the post or cancel it. */
export interface Submitting {
  form: HTMLFormElement;
  data: FormData;
  /** The post waits for these, and is not sent if one rejects. */
  holds: Promise<unknown>[];
  veto(): void;
}

/** An error: a message for the reader, and a code for scripts. */
export interface Problem {
  message: string;
  code: string;
}

/** The events that a discussion emits to its elements and extras. */
export interface ChangeMap {
  /** The list, or what is left to load, may have changed. */
  paging: undefined;
  /** The list is about to be removed, or to start again, perhaps with another post's comments. */
  closing: undefined;
  /** Before and after the list changes. `ownId` is the reader's own comment, if that is among the new ones. */
  changing: { ownId?: string };
  changed: { ownId?: string };
  /** This page brings the first comments, and the list has no container for them yet. */
  listNeeded: Page;
  /** These comments from a server's page have just been inserted. */
  pageMerged: { page: Page; elements: HTMLElement[] };
  /** The server has shown the reader's own comment in the page at this URL. */
  ownPageSeen: string;
  rendering: { id: string; element: HTMLElement };
  added: HTMLElement[];
  /** The comment and its replies were reloaded from the server. */
  updated: { id: string; element: HTMLElement };
  removed: { id: string };
  /** The total number of comments of a list rendered from data. */
  counted: number;
  announcement: string;
  loadFailed: Problem;
  /** This element, which contains comments, is about to be removed from the page. */
  leaving: Element;
  /** A form has been bound to the discussion, or is no longer. */
  formsChanged: undefined;
  /** `append` adds a paragraph to the text in the form. */
  replyOpened: { form: HTMLFormElement; parent: string; append(text: string): void };
  /** The form is back in its own place, from a comment or the prompt. */
  formReturned: HTMLFormElement;
  replyCancelled: { form: HTMLFormElement; parent: string };
  /** The reader has submitted the form. */
  sending: {
    form: HTMLFormElement;
    text: string;
    author: string;
    parent: string;
    pictures?: readonly Picture[];
  };
  /** The reader's comment is about to be inserted, or the attempt is over. */
  settling: undefined;
  submitting: Submitting;
  /** No listener cancelled the post, and the request is being sent. */
  requesting: undefined;
  posted: { form: HTMLFormElement; id: string; text: string; element?: HTMLElement; held: boolean };
  received: { form: HTMLFormElement };
  previewed: { form: HTMLFormElement };
  postFailed: Problem & { form: HTMLFormElement };
}

export type Listener<Type extends keyof ChangeMap> = (detail: ChangeMap[Type]) => void;

export class Changes {
  readonly #target = new EventTarget();
  /** For listeners that are added after the `posted` event. */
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
