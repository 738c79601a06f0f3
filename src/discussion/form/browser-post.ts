import type { FormRequest } from '../../backends/http/form-request.js';
import { create } from '../../render/dom.js';

/** Posts natively from a temporary form: the site's form would rerun its listeners, and lacks the request's added tokens. */
export function postByBrowser({ url, data, enctype, isLegacy }: FormRequest): void {
  const acceptCharset = isLegacy ? document.characterSet : 'utf-8';
  const form = create('form', { method: 'post', action: url, enctype, acceptCharset, hidden: true });
  form.addEventListener('formdata', ({ formData }) => {
    for (const [name, value] of data) formData.append(name, value);
  });
  document.body.append(form);
  form.submit();
  form.remove();
}
