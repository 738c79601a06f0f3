const SVG = 'http://www.w3.org/2000/svg';

/** A decorative icon: `path` on a square of `side` units. */
export function iconOf(path: string, side = 16): SVGElement {
  const icon = document.createElementNS(SVG, 'svg');
  icon.setAttribute('viewBox', `0 0 ${side} ${side}`);
  icon.setAttribute('aria-hidden', 'true');
  icon.appendChild(document.createElementNS(SVG, 'path')).setAttribute('d', path);
  return icon;
}
