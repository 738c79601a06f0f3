// The quotes, dashes and smileys that an English WordPress site shows for their ASCII spellings.
import { changeTexts } from './tags.js';

const VERBATIM = ['code', 'kbd', 'pre', 'script', 'style', 'tt'];

/** In order: each rule sees what those before it have left. */
const MARKS: [RegExp, string][] = [
  [/\.{3}/g, '…'],
  [/``/g, '“'],
  [/''/g, '”'],
  [/ \(tm\)/g, ' ™'],
  [/'(?=\d\d(?![\d%])|(?:em|til|tis|twas|cause|bout|round)\b)/g, '’'],
  [/(?<=^|[\s([{"-]|&lt;)'/g, '‘'],
  [/(?<=^|[\s([{-]|&lt;)"(?!\s)/g, '“'],
  // After a digit, a quote that closes nothing means feet or inches.
  [/(?<=\d)(?<!‘[^’']{0,500})'(?!\w)/g, '′'],
  [/(?<=\d)(?<!“[^"]{0,500})"/g, '″'],
  [/'/g, '’'],
  [/"/g, '”'],
  [/---|(?<!\S)--(?!\S)/g, '—'],
  [/(?<!xn)--|(?<!\S)-(?!\S)/g, '–'],
  [/(?<![\w.,])((?!0x)\d[\d.,]*)x(?=\d[\d.,]*\b)/g, '$1×'],
];

const SMILEYS = new Map(
  Object.entries({
    '🙂': ':) :-) :smile:',
    '🙁': ':( :-( :sad:',
    '😉': ';) ;-) :wink:',
    '😀': ':D :-D :grin:',
    '😛': ':P :-P :razz:',
    '😮': ':o :-o :eek:',
    '😕': ':? :-? :???:',
    '😡': ':x :-x :mad:',
    '😐': ':| :-| :neutral:',
    '😎': '8-) :cool:',
    '😯': '8O 8-O :shock:',
    '😆': ':lol:',
    '😥': ':cry:',
    '😳': ':oops:',
    '🙄': ':roll:',
    '😈': ':twisted:',
    '👿': ':evil:',
    '💡': ':idea:',
    '➡': ':arrow:',
    '❗': ':!:',
    '❓': ':?:',
  }).flatMap(([smiley, spellings]) => spellings.split(' ').map((spelling) => [spelling, smiley] as const)),
);

function typeset(text: string): string {
  return MARKS.reduce((result, [typed, mark]) => result.replace(typed, mark), text).replace(
    /(?<!\S)[:;8]\S+/g,
    (word) => SMILEYS.get(word) ?? word,
  );
}

export function withTypography(html: string): string {
  return changeTexts(html, VERBATIM, typeset);
}
