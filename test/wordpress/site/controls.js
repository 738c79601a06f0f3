import { minute } from './index.js';

export const EVERY_EXTRA = Object.fromEntries(
  `live mark-new sortable collapsible relative-time instant preview editable notify quote likes moderate endless
  prompt toolbar pictures deep-replies`
    .split(/\s+/)
    .map((name) => [name, true]),
);

const WORDS = 'This sample comment is long enough to fill more than one line of a phone’s screen.';

/** Threads down to a depth of three, with texts of several lengths. */
export const sampleThreads = (count) =>
  Array.from({ length: count }, (_, index) => ({
    under: [null, index - 1, index - 1, null][index % 4],
    text: ['Short sample.', WORDS, `${WORDS}\n\nIt has a second paragraph.`][index % 3],
    date: minute(index),
  }));

/** Runs in the page, and names what is wrong with each line of controls. */
export function faultsOfLines() {
  const middleOf = ({ top, bottom }) => (top + bottom) / 2;
  return [...document.querySelectorAll('.comment-line')].flatMap((row) => {
    const item = row.closest('[id*=comment-]');
    const buttons = [...row.children].filter((button) =>
      button.checkVisibility({ visibilityProperty: true }),
    );
    const link = row.previousElementSibling?.closest('.comment-reply-link');
    const texts = document.createTreeWalker(row.closest('.depth-1') ?? item, NodeFilter.SHOW_TEXT);
    const ink = [];
    while (texts.nextNode()) {
      const { data, parentElement } = texts.currentNode;
      if (!data.trim() || parentElement.closest('.comment-line,[class*=screen-reader],.says')) continue;
      const range = new Range();
      range.selectNode(texts.currentNode);
      ink.push(...range.getClientRects());
    }
    return buttons.flatMap((button) => {
      const box = button.getBoundingClientRect();
      const [own, model] = [getComputedStyle(button), getComputedStyle(link ?? button)];
      const faults = {
        'is too small': Math.min(box.width, box.height) < 23.9,
        'leaves the page': box.left < 0 || box.right > document.documentElement.clientWidth,
        'is not in the link’s line':
          link && Math.abs(middleOf(box) - middleOf(link.getBoundingClientRect())) > 5,
        'has another type': ['color', 'fontSize', 'fontFamily'].some((name) => own[name] !== model[name]),
        'covers words': ink.some(
          ({ left, right, top, bottom }) =>
            left < box.right && right > box.left && top < box.bottom - 5 && bottom > box.top + 5,
        ),
      };
      return Object.keys(faults)
        .filter((fault) => faults[fault])
        .map((fault) => `${item.id} ${button.dataset.commentAction ?? 'toggle'} ${fault}`);
    });
  });
}
