import { codeFault } from '../backends/failure.js';
import { earlyText } from '../locales/early.js';
import { createNotice } from '../render/notice.js';

export function createCodeFaultNotice(host: HTMLElement): HTMLElement {
  return createNotice('alert', earlyText(host, codeFault()));
}

/** Tells the reader why an element is empty: its code could not be loaded. */
export function showCodeFault(element: HTMLElement, signal: AbortSignal): void {
  const notice = element.appendChild(createCodeFaultNotice(element));
  signal.addEventListener('abort', () => notice.remove());
}
