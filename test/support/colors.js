/** Runs in the page. Paints the colours over each other on a canvas, so that any notation and opacity counts. */
function measure(element, property, isAgainstParent) {
  const canvas = new OffscreenCanvas(1, 1).getContext('2d');
  const paint = (color) => {
    canvas.fillStyle = color;
    canvas.fillRect(0, 0, 1, 1);
    const [red, green, blue] = [...canvas.getImageData(0, 0, 1, 1).data].map((byte) =>
      byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4,
    );
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
  };
  const backgrounds = [];
  for (let up = isAgainstParent ? element.parentElement : element; up; up = up.parentElement)
    backgrounds.unshift(getComputedStyle(up).backgroundColor);
  const behind = ['#fff', ...backgrounds].map(paint).at(-1);
  const before = paint(getComputedStyle(element)[property]);
  return Math.max(behind / before, before / behind);
}

/** WCAG's contrast ratio of an element's text, or of another of its colours against what is around it. */
export const contrastOf = (reader, selector, property = 'color') =>
  reader.page.$eval(selector, measure, property, property !== 'color');

export const styleOf = (reader, selector, name, pseudo) =>
  reader.page.$eval(selector, (node, key, part) => getComputedStyle(node, part)[key], name, pseudo);
