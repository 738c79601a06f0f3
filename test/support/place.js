export const topOf = (reader, selector) =>
  reader.page.$eval(selector, (node) => Math.round(node.getBoundingClientRect().top));
