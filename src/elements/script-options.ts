export type Options = Record<string, string | undefined>;

/** Reads the `data-` attributes of the script tag (a module's is found by `url`) and of a meta tag, in case that is stripped. */
export function readOptions(url: string | undefined): Options {
  const script = document.currentScript ?? [...document.scripts].find(({ src }) => src === url);
  const options: Options = {};
  for (const tag of [script, document.querySelector('meta[name=comment-elements]')]) {
    for (const { name, value } of tag?.attributes ?? []) {
      // Optimizers that delay a script keep its URL in data-src.
      if (/^data-(?!src$|on)/.test(name)) options[name.slice('data-'.length)] = value;
    }
  }
  return options;
}

export function debugIfAsked(options: Options): void {
  if ('debug' in options) import('./debug.js').then(({ startDebugging }) => startDebugging(), console.error);
}
