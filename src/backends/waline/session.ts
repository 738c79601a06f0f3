// Waline's log-in: its own page opens in a window, and sends a token back.
import { isObject, objectAt } from '../../support/json-values.js';
import { read, write } from '../../support/storage.js';
import type { Session } from '../backend.js';

export class WalineSession implements Session {
  readonly #key: string;
  readonly #changes = new EventTarget();
  #user?: { name: string; token: string };
  #waiting?: AbortController;

  constructor(
    readonly src: string,
    readonly language: string,
  ) {
    this.#key = `waline-user:${src}`;
    const { name, token } = read(this.#key, 'sessionStorage') ?? read(this.#key) ?? {};
    if (typeof name === 'string' && typeof token === 'string') this.#user = { name, token };
  }

  get name(): string | undefined {
    return this.#user?.name;
  }

  get headers(): Record<string, string> {
    return this.#user ? { Authorization: `Bearer ${this.#user.token}` } : {};
  }

  logIn(): void {
    const url = new URL(`${this.src}/ui/login?lng=${encodeURIComponent(this.language)}`, document.baseURI);
    const popup = window.open(url, '_blank', 'width=1024,height=600');
    this.#waiting?.abort();
    this.#waiting = new AbortController();
    const onMessage = ({ source, origin, data }: MessageEvent<unknown>): void => {
      if (source !== popup || origin !== url.origin || !isObject(data) || data.type !== 'userInfo') return;
      const { token, display_name: name, remember } = objectAt(data.data);
      if (typeof token !== 'string' || !token) return;
      popup?.close();
      this.logOut();
      this.#user = { name: String(name ?? ''), token };
      write(this.#key, this.#user, remember === true ? 'localStorage' : 'sessionStorage');
      this.#changes.dispatchEvent(new Event('change'));
    };
    addEventListener('message', onMessage, { signal: this.#waiting.signal });
  }

  logOut(): void {
    this.#waiting?.abort();
    this.#user = undefined;
    write(this.#key);
    write(this.#key, undefined, 'sessionStorage');
    this.#changes.dispatchEvent(new Event('change'));
  }

  onChange(listener: () => void, signal: AbortSignal): void {
    this.#changes.addEventListener('change', listener, { signal });
  }
}
