import { UNCHANGED, type ChangeCheck, type ListView } from '../adapter.js';
import type { TypedBackend } from '../typed-backend.js';
import { explained } from './backend-errors.js';

/** The cheapest check for changes to a backend's comments. A backend with `recent` needs none, as that is cheap itself. */
export function changeCheckFor(backend: TypedBackend, list: ListView): ChangeCheck | undefined {
  if (backend.watch ?? backend.recent) return backend.watch?.(list);
  let version: string | undefined;
  return {
    async news() {
      const request = { page: 1, perPage: 1, order: 'desc', signal: list.signal } as const;
      const { total, comments } = await explained(backend.load(request));
      const before = version;
      version = `${total} ${comments.map(({ id }) => id).join()}`;
      return Number.isInteger(total) && version === before ? UNCHANGED : version;
    },
    forget: () => (version = undefined),
  };
}
