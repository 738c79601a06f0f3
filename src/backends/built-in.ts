// The servers that `backend` can name.
import { isObject, type Json } from '../support/json-values.js';
import type { CallOptions, CommentBackend, Connection } from './backend.js';

const SERVERS: Record<string, () => Promise<{ open(connection: Connection): CommentBackend }>> = {
  waline: () => import('./waline.js'),
  isso: () => import('./isso.js'),
};

const TIMEOUT_MS = 30_000;

export interface Naming {
  readonly backend?: string | CommentBackend;
  readonly src?: string;
  readonly post?: string;
}

/** An answer that is not the JSON which was asked for. */
export class BadAnswer extends Error {
  constructor(
    readonly status: number,
    readonly text: string,
  ) {
    super(`The server answered with ${status}.`);
  }

  /** Its body, if that is a JSON object. */
  get json(): Json | undefined {
    try {
      const body: unknown = JSON.parse(this.text);
      return isObject(body) ? body : undefined;
    } catch {
      return undefined;
    }
  }
}

/** Rejects with a `BadAnswer`, or with the browser's own error where none came. */
export async function fetchJson(address: string | URL, init: RequestInit): Promise<unknown> {
  const response = await fetch(address, {
    cache: 'no-cache',
    ...init,
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  const text = await response.text();
  try {
    if (response.ok) return JSON.parse(text);
  } catch {
    // The text itself may tell why.
  }
  throw new BadAnswer(response.status, text);
}

export async function openBackend({ backend, src, post }: Naming, language: string): Promise<CommentBackend> {
  if (typeof backend === 'object') return backend;
  const name = String(backend).trim().toLowerCase();
  const load = Object.hasOwn(SERVERS, name) ? SERVERS[name] : undefined;
  if (!load) throw new Error(`There is no backend “${backend}”. Write ${Object.keys(SERVERS).join(' or ')}.`);
  if (!src) throw new Error(`The backend “${backend}” needs its server’s address as src.`);

  const call = (path: string, { body, ...init }: CallOptions = {}): Promise<unknown> => {
    const json =
      body === undefined
        ? {}
        : { body: JSON.stringify(body), headers: { 'Content-Type': 'application/json' } };
    return fetchJson(src.replace(/\/$/, '') + path, { ...init, ...json });
  };
  const { open } = await load();
  return open({ call, language, post: post || location.pathname });
}
