import type { DetailedDialect, DetailSelectors } from '../markup/dialect.js';
import { anyServer, withAlternatives } from './index.js';
import { wordpressDetails } from './wordpress-details.js';

const common: Partial<DetailSelectors> = {
  authorName: '[itemprop=name]',
  authorBlock: '.author',
  formTitle: 'h2,h3,h4',
  parentField: '[name=parent],[name=parent_id]',
  textField: '[name=content]',
  authorField: '[name=name],[autocomplete=name]',
  error: '[role=alert],.error,.errors,.errorlist,.alert-danger',
};

/** Any server's names, with those that matter only once the reader acts. */
export const detailed: DetailedDialect = { ...anyServer, ...withAlternatives(wordpressDetails, common) };
