// Observes how a page's own scripts react to a submit. Each watcher returns a function that stops it and returns what it saw.

/** Wraps a method of `owner` so that `note` sees the arguments of each call. Returns a function that undoes this. */
function listenTo<Owner extends object>(
  owner: Owner,
  name: keyof Owner,
  note: (values: unknown[]) => void,
): () => void {
  const original = owner[name] as (...values: unknown[]) => unknown;
  const listening = new Proxy(original, {
    apply: (target, self: unknown, values: unknown[]): unknown => {
      note(values);
      return Reflect.apply(target, self, values);
    },
  });
  Reflect.set(owner, name, listening);
  // Another script may have wrapped the method since.
  return () => owner[name] === listening && Reflect.set(owner, name, original);
}

/** Whether a script sends `form` by itself. */
export function watchRequests(form: HTMLFormElement): () => boolean {
  let isSent = false;
  // Analytics go to other hosts, and polls only read.
  const note = (url: unknown, method: unknown = 'GET'): void => {
    const isOwnHost = new URL(String(url), document.baseURI).host === location.host;
    isSent ||= isOwnHost && String(method).toUpperCase() !== 'GET';
  };
  const onFormData = (): boolean => (isSent = true);
  const undo = [
    listenTo(window, 'fetch', ([request, init]) => {
      const { url = request, method } = request instanceof Request ? request : { method: undefined };
      note(url, (init as RequestInit | undefined)?.method ?? method);
    }),
    listenTo(XMLHttpRequest.prototype, 'open', ([method, url]) => note(url, method)),
    () => form.removeEventListener('formdata', onFormData),
  ];
  form.addEventListener('formdata', onFormData);
  return () => {
    for (const step of undo) step();
    return isSent;
  };
}

export type Dialog = 'alert' | 'confirm';

/** Which dialogs the reader is shown. */
export function watchDialogs(): () => Set<Dialog> {
  const shown = new Set<Dialog>();
  const undo = (['alert', 'confirm'] as const).map((name) => listenTo(window, name, () => shown.add(name)));
  return () => {
    for (const step of undo) step();
    return shown;
  };
}
