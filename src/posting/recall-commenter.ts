import { CONSENT, fieldsOf } from './commenter.js';
import { read } from './storage.js';

export function recallCommenter(form: Element): void {
  const consent = form.querySelector<HTMLInputElement>(CONSENT);
  const commenter = read('commenter');
  if (!consent || !commenter) return;
  consent.checked = true;
  for (const [key, field] of fieldsOf(form)) {
    const value = commenter[key];
    if (field && typeof value === 'string') field.value ||= value;
  }
}
