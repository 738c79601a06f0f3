/** Watches for a script that sends `form` by itself. The function that it gives ends that, and tells whether one did. */
export function watchRequests(form: HTMLFormElement): () => boolean {
  const { fetch } = window;
  const { prototype } = XMLHttpRequest;
  const open = Reflect.get(prototype, 'open');
  let isSent = false;
  // Analytics go to other hosts.
  const note = (url: unknown): void => {
    isSent ||=
      new URL(url instanceof Request ? url.url : String(url), document.baseURI).host === location.host;
  };
  const noting = <Call extends object>(call: Call, urlIndex: number): Call =>
    new Proxy(call, {
      apply: (target, self: unknown, values: unknown[]): unknown => {
        note(values[urlIndex]);
        return Reflect.apply(target as () => unknown, self, values);
      },
    });
  const onFormData = (): boolean => (isSent = true);
  window.fetch = noting(fetch, 0);
  prototype.open = noting(open, 1);
  form.addEventListener('formdata', onFormData);
  return () => {
    window.fetch = fetch;
    prototype.open = open;
    form.removeEventListener('formdata', onFormData);
    return isSent;
  };
}
