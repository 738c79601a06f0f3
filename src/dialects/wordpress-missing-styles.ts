// Block themes print styles only for what a page shows.

function emptyCopyOf(sheet: Element): HTMLElement {
  const copy = document.createElement(sheet.localName);
  for (const name of ['id', 'rel', 'href', 'media']) {
    const value = sheet.getAttribute(name);
    if (value !== null) copy.setAttribute(name, value);
  }
  copy.nonce = document.querySelector<HTMLElement>('style[nonce]')?.nonce ?? '';
  return copy;
}

/** Adds the styles that a page only gets once the post has comments, in the server's order. */
export function adoptMissingStyles(page: Document): void {
  let previous: Element | undefined;
  for (const sheet of page.querySelectorAll(':is(head,body)>:is(style,link[rel=stylesheet])[id]')) {
    let live = document.getElementById(sheet.id);
    if (!live) {
      live = emptyCopyOf(sheet);
      if (previous) previous.after(live);
      else document.head.prepend(live);
    }
    const hasGrown = live.localName === 'style' && sheet.textContent.length > live.textContent.length;
    // Rules for numbered classes belong to their own page.
    if (hasGrown && !sheet.id.includes('block-supports')) live.textContent = sheet.textContent;
    previous = live;
  }
}
