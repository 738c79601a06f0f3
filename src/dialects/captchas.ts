// A captcha's token is valid once. This module gets a new one through each vendor's documented API.

interface Api {
  reset(widget: unknown): void;
  execute(widget: unknown, options?: object): unknown;
  enterprise?: Api;
}

type TokenField = HTMLInputElement | HTMLTextAreaElement;

interface Vendor {
  field: string;
  /** Drops a spent token, so that the widget is ready for the next attempt. */
  reset?(field: TokenField): void;
  /** Gets a token without the reader's help, where the widget works that way. */
  obtain(field: TokenField): Promise<unknown> | undefined;
}

const WAIT_MS = 15_000;

function api(name: 'turnstile' | 'hcaptcha' | 'grecaptcha'): Api {
  const found = (window as unknown as Record<string, Api | undefined>)[name];
  if (!found) throw new Error(`The page has no ${name}.`);
  return found.enterprise ?? found;
}

/** Resolves once the field has a value, or on timeout. It polls, as no event fires when the value is set. */
async function filled(field: TokenField): Promise<string> {
  const deadline = Date.now() + WAIT_MS;
  while (!field.value && field.isConnected && Date.now() < deadline)
    await new Promise((resume) => setTimeout(resume, 50));
  return field.value;
}

function isInvisible(field: TokenField): boolean {
  return !!field.closest('[data-size=invisible],.grecaptcha-badge');
}

function hcaptchaId(field: TokenField): string | undefined {
  return field.parentElement?.querySelector<HTMLElement>('[data-hcaptcha-widget-id]')?.dataset
    .hcaptchaWidgetId;
}

function recaptchaId({ id }: TokenField): number {
  return Number(/-(\d+)$/.exec(id)?.[1] ?? 0);
}

/** The reCAPTCHA v3 action. A site may name it only in its own `execute()` call, so inline scripts are searched. */
function recaptchaAction(field: TokenField): string {
  const calls = [...document.scripts].map(
    ({ text }) => /execute\([^)]*action['"]?\s*:\s*['"]([\w/]+)/.exec(text)?.[1],
  );
  return field.closest<HTMLElement>('[data-action]')?.dataset.action ?? calls.find(Boolean) ?? 'submit';
}

const VENDORS: Vendor[] = [
  {
    field: '[name=cf-turnstile-response]',
    reset: (field) =>
      api('turnstile').reset(field.closest('.cf-turnstile') ?? field.id.replace(/_response$/, '')),
    obtain(field) {
      const waiting = field.closest('[data-execution=execute]');
      if (waiting) api('turnstile').execute(waiting);
      return filled(field);
    },
  },
  {
    field: '[name=h-captcha-response]',
    reset(field) {
      // The `<h-captcha>` element resets itself completely when it is reinserted.
      const element = field.closest('h-captcha');
      if (element) element.parentNode?.insertBefore(element, element.nextSibling);
      else api('hcaptcha').reset(hcaptchaId(field));
    },
    obtain(field) {
      if (!isInvisible(field)) return undefined;
      api('hcaptcha').execute(hcaptchaId(field));
      return filled(field);
    },
  },
  {
    // reCAPTCHA v2. hCaptcha fills a field of this name too.
    field:
      'textarea[name=g-recaptcha-response]:not(:has(~ [name=h-captcha-response]),[name=h-captcha-response] ~ *)',
    reset: (field) => api('grecaptcha').reset(recaptchaId(field)),
    obtain(field) {
      if (!isInvisible(field)) return undefined;
      api('grecaptcha').execute(recaptchaId(field));
      return filled(field);
    },
  },
  {
    // reCAPTCHA v3 has no widget, and the site chooses the field.
    field: 'input[type=hidden][name*=recaptcha i]:not([name*=nonce],[name*=action])',
    async obtain(field) {
      const script = [...document.scripts].find(({ src }) =>
        /recaptcha.*[?&]render=(?!explicit|onload)/.test(src),
      );
      const key = script && new URL(script.src).searchParams.get('render');
      if (key) field.value = String(await api('grecaptcha').execute(key, { action: recaptchaAction(field) }));
    },
  },
];

export class Captchas {
  readonly #spent = new Set<string>();

  constructor(readonly form: HTMLFormElement) {}

  /** Puts an unused token into `data` for each captcha that can supply one. */
  async complete(data: FormData): Promise<void> {
    for (const [field, vendor] of this.#fields()) {
      const token = String(data.get(field.name) ?? '');
      if (token && !this.#spent.has(token)) continue;
      try {
        await vendor.obtain(field);
        data.set(field.name, field.value);
      } catch (error) {
        // The server will say what is missing.
        console.warn(error);
      }
    }
  }

  /** Marks the tokens in `data` as spent and resets their widgets, after an attempt to post. */
  renew(data: FormData): void {
    for (const [field, vendor] of this.#fields()) {
      const token = String(data.get(field.name));
      this.#spent.add(token);
      try {
        // The site's own script may have reset it already.
        if (token && field.value === token) vendor.reset?.(field);
      } catch (error) {
        console.warn(error);
      }
    }
  }

  #fields(): [TokenField, Vendor][] {
    return VENDORS.flatMap((vendor) =>
      [...this.form.querySelectorAll<TokenField>(vendor.field)].map((field): [TokenField, Vendor] => [
        field,
        vendor,
      ]),
    );
  }
}
