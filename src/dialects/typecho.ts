import type { Selectors } from '../markup/dialect.js';

export const typecho: Pick<Selectors, 'replyLink' | 'formBox'> = {
  replyLink: '[href*="replyTo="][href*="#respond"]',
  formBox: '.respond[id^=respond-]',
};

/** Typecho's form has no field for the parent until a script adds this one. */
export const TYPECHO_PARENT_FIELD = 'parent';

/** Its pages count from the top of the list, whichever order that has. */
export const TYPECHO_PAGE_LINKS = '.page-navigator';
