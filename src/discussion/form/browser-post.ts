import type { FormRequest } from '../../backends/http/form-request.js';
import { create } from '../../render/dom.js';

/**
 * Has the browser post these very fields, and go to the response. The site's own form would run its listeners a
 * second time, and lacks the tokens that were added to the request.
 */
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
