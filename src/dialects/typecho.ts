import type { Selectors } from '../markup/dialect.js';

export const typecho: Pick<Selectors, 'replyLink' | 'formBox' | 'pagesFromTop'> = {
  replyLink: '[href*="replyTo="][href*="#respond"]',
  formBox: '.respond[id^=respond-]',
  pagesFromTop: '.page-navigator',
};

/** Typecho's form has no field for the parent until a script adds this one. */
export const TYPECHO_PARENT_FIELD = 'parent';
