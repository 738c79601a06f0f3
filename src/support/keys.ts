/** The `keyCode` of a key event that an input method editor (IME) is handling. */
const COMPOSING = 229;

export function isForInputMethod({ isComposing, keyCode }: KeyboardEvent): boolean {
  return isComposing || keyCode === COMPOSING;
}
