// The `data-debug` output: what was detected, what is left to the browser and why, and how to fix that.
import { anyServer as dialect } from '../dialects/any-server.js';
import type { Discussion } from '../discussion/discussion.js';
import type { FormBinding } from '../discussion/form/form-binding.js';
import { blocksAbove } from '../markup/merging/count-heading.js';
import { areaOf, postIdOf } from '../markup/reading/discussions.js';
import { WAYS } from '../markup/reading/paging.js';
import { partOf } from '../markup/reading/parts.js';
import type { CommentForm } from './comment-form.js';
import { replyLinkAt } from './form-intent.js';
import { FormTarget, type Obstacle } from './form-target.js';

/** A line for the console, and an element to inspect. */
type Finding = [text: string, element?: Element | null];

const OBSTACLES: Record<Obstacle, string> = {
  otherPost: 'a script has pointed it at another post',
  list: 'the comments beside it cannot be read. Name each of them with data-item="selector"',
  edit: 'it seems to edit a comment, as it came with a text or names another method',
  captcha:
    'its captcha cannot be renewed. Setting data-action to the form’s own URL takes it over all the same',
  encoding: 'its enctype or accept-charset cannot be sent by a script. Remove that attribute',
  origin: 'it posts to another origin. If that allows CORS, name it with data-action="URL"',
  method: 'it does not post. Give it method="post"',
  target: 'its response opens elsewhere. Remove its target attribute',
};

function nameOf({ localName, classList, attributes }: Element): string {
  const id = attributes.getNamedItem('id')?.value;
  if (id) return `${localName}#${id}`;
  return classList[0] ? `${localName}.${classList[0]}` : localName;
}

function* listFindings(discussion: Discussion): Generator<Finding> {
  const { root, settings } = discussion;
  const items = [...discussion.items().values()];
  const [first] = items;
  if (settings.src) yield [`source: ${settings.src}`];
  if (root) yield [`list: ${nameOf(root)}`, root];
  else yield ['list: none found. If there is one, name it with data-list="selector"'];
  if (!first || !root) {
    yield ['items: none read. If the page shows comments, name each with data-item="selector"'];
    return;
  }
  yield [
    `items: ${items.length}, such as ${first.nodes.map(nameOf).join(' + ')} with the id ${first.id}`,
    first.element,
  ];

  const link = items
    .map((item) => partOf(item, `${dialect.replyLink},${dialect.scriptedReplyLink}`))
    .find(Boolean);
  if (link && replyLinkAt(link, discussion)) yield [`reply links: ${nameOf(link)}`, link];
  else
    yield [
      'reply links: none found, so any are left to the browser. Mark each with the attribute data-reply',
    ];

  const count = settings.count
    ? document.querySelector(settings.count)
    : blocksAbove(root, dialect).find(
        (block) => /\d/.test(block.textContent) && block.textContent.trim().length < 200,
      );
  if (count) yield [`count: “${count.textContent.trim().replace(/\s+/g, ' ')}”`, count];
  else yield ['count: no number found above the list. Name it with data-count="selector"'];

  const { paging } = discussion;
  const ways = WAYS.filter((way) => paging[way]).map((way) => `${way} ${paging[way]}`);
  if (ways.length > 0) yield [`page links: ${ways.join(', ')}`, paging.links[0]];
  else {
    const advice = 'Name the element that holds them with data-pagination="selector"';
    yield [`page links: none found, so any are left to the browser. ${advice}`, areaOf(root, dialect)];
  }
}

function formFinding(host: CommentForm, discussion?: Discussion): Finding {
  const { form, scope } = host;
  if (!form || !scope) return ['form: none yet. If there is one, name it with data-form="selector"'];
  const { signal } = new AbortController();
  const binding: FormBinding = {
    form,
    scope,
    host,
    places: [],
    postId: postIdOf(form, dialect),
    settings: host,
    signal,
  };
  const obstacle = discussion && new FormTarget(binding, discussion).obstacleTo(null);
  if (obstacle) return [`form: ${nameOf(form)} is left to the browser, as ${OBSTACLES[obstacle]}`, form];
  return [
    `form: ${nameOf(form)}, which posts to ${host.action ?? form.getAttribute('action') ?? 'this page'}`,
    form,
  ];
}

function* findings(): Generator<Finding> {
  const lists = [...document.querySelectorAll('comment-list')];
  const hosts = [...document.querySelectorAll('comment-form')];
  for (const { discussion } of lists) yield* listFindings(discussion);
  if (lists.length === 0)
    yield ['list: none found. Name it with data-list="selector", and each comment with data-item="selector"'];

  for (const host of hosts) yield formFinding(host, host.list?.discussion);
  const advice = 'If it posts comments, name it with data-form="selector"';
  const others = [...document.forms].filter(
    (form) => form.querySelector('textarea') && !hosts.some((host) => host.form === form),
  );
  for (const form of others)
    yield [
      `form: ${nameOf(form)} is left to the browser, as nothing says that it is for comments. ${advice}`,
      form,
    ];
  if (hosts.length + others.length === 0)
    yield [
      'form: none found. One in an iframe is left to the browser; name any other with data-form="selector"',
    ];
}

/** Prints the findings once the page has settled, and then those that change. */
export function startDebugging(): void {
  let printed = new Set<string>();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const print = async (): Promise<void> => {
    await Promise.all(
      [...document.querySelectorAll('comment-list')].map(({ discussion }) => discussion.show()),
    );
    const current = [...findings()];
    for (const [text, element] of current) {
      if (!printed.has(text)) console.info(`comment-elements: ${text}`, ...(element ? [element] : []));
    }
    printed = new Set(current.map(([text]) => text));
  };
  const printSoon = (): void => {
    clearTimeout(timer);
    if (document.readyState !== 'loading') timer = setTimeout(print, 50);
  };
  for (const type of ['DOMContentLoaded', 'comments-paging']) document.addEventListener(type, printSoon);
  printSoon();
}
