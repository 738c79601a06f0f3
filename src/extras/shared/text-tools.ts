// Where `toolbar` meets `preview` and `editable`, so that none of them loads another's code.
import type { Discussion } from '../../discussion/discussion.js';
import type { Extras } from './context.js';

/** The row of controls above a textarea. */
export interface ToolRow {
  readonly field: HTMLTextAreaElement;
  /** Aborts when the row goes. */
  readonly signal: AbortSignal;
  /** Adds a group of buttons with one tab stop, among which the arrow keys move. */
  addButtons(group: HTMLElement, place: 'prepend' | 'append'): void;
  /** Lays `panel` over the textarea. */
  cover(panel: HTMLElement): void;
  /** Brings the row and the panel to where the textarea is now. */
  align(): void;
}

type Equip = (field: HTMLTextAreaElement, signal: AbortSignal) => void;

class TextTools {
  /** The row of each form whose `toolbar` is on. Undefined where it adds nothing. */
  readonly rows = new WeakMap<Extras, Promise<ToolRow | undefined>>();
  readonly #editBoxes = new Map<HTMLTextAreaElement, AbortSignal>();
  #equip?: Equip;

  addEditBox(field: HTMLTextAreaElement, signal: AbortSignal): void {
    this.#editBoxes.set(field, signal);
    signal.addEventListener('abort', () => this.#editBoxes.delete(field));
    this.#equip?.(field, signal);
  }

  /** Calls `equip` for each edit box, open now or later. Of several forms, the first does that. */
  equipEditBoxes(equip: Equip, signal: AbortSignal): void {
    if (this.#equip) return;
    this.#equip = (field, lifetime) => {
      const both = new AbortController();
      for (const each of [signal, lifetime])
        each.addEventListener('abort', () => both.abort(), { signal: both.signal });
      equip(field, both.signal);
    };
    signal.addEventListener('abort', () => (this.#equip = undefined));
    for (const [field, lifetime] of this.#editBoxes) this.#equip(field, lifetime);
  }
}

const all = new WeakMap<Discussion, TextTools>();

export function textToolsOf(discussion: Discussion): TextTools {
  const tools = all.get(discussion) ?? new TextTools();
  all.set(discussion, tools);
  return tools;
}
