// The one entry of the chunk for what few forms have. It loads with the posting code, where a form needs it.
export { Captchas } from './captchas.js';
export { legacyMultipart, legacyQuery } from '../markup/legacy-charset.js';
