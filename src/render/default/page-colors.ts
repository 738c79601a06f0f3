// What CSS cannot find out: the page's background, and how well its text colour stands out from that.
import { ancestorsOf, create } from '../dom.js';
import { onRestyle } from '../restyle.js';

/** WCAG's least contrast for text. */
const LEGIBLE = 4.5;
/** Below this, the text must be on a backdrop that is not an ancestor's. */
const IMPLAUSIBLE = 2;
/** A colour with less contrast to white than this is a bright one, such as yellow. */
const MIDDLING = 2.8;
/** The luminance, plus WCAG's 0.05, on which black and white have the same contrast. */
const MID_GREY = 0.229;

interface PageColors {
  background?: string;
  scheme?: 'light' | 'dark';
  /** Of the page's text colour, if that is legible. */
  contrast?: number;
  /** Which way an illegible text colour has to go. */
  ink?: 'light' | 'dark';
}

/** Red, green, blue and alpha from 0 to 1, for a colour in any notation. */
function channelsOf(color: string, host: Element): number[] {
  const probe = host.appendChild(create('i', { hidden: true }));
  probe.style.color = `color-mix(in srgb,${color},${color})`;
  const numbers = getComputedStyle(probe).color.match(/-?\d[\d.e-]*/g) ?? [];
  probe.remove();
  return numbers.map(Number);
}

function luminanceOf(channels: number[]): number {
  const [red = 0, green = 0, blue = 0] = channels.map((value) => ((Math.abs(value) + 0.055) / 1.055) ** 2.4);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** Undefined if there is a picture behind `place`. */
function backgroundOf(place: Element): string | undefined {
  for (const element of [place, ...ancestorsOf(place)]) {
    const { backgroundColor, backgroundImage } = getComputedStyle(element);
    if (backgroundImage !== 'none') return undefined;
    if (!/^rgba|\//.test(backgroundColor)) return backgroundColor;
  }
  return 'Canvas';
}

function measure(host: HTMLElement): PageColors {
  // A form that is open as a reply inherits what has been done for its list.
  const place = host.closest('comment-list') ?? host;
  const background = backgroundOf(place);
  if (!background) return {};
  const { color } = getComputedStyle(place);
  const [back, text] = [channelsOf(background, host), channelsOf(color, host)];
  const alpha = text[3] ?? 1;
  const blend = back.map((value, index) => value + ((text[index] ?? 0) - value) * alpha);
  const [behind, before] = [luminanceOf(back) + 0.05, luminanceOf(blend) + 0.05];
  const contrast = Math.max(behind / before, before / behind);
  const isDark = behind < MID_GREY;
  const scheme = isDark ? 'dark' : 'light';
  if (contrast >= LEGIBLE) return { background, scheme, contrast };
  // Some themes colour only their articles, and leave the browser's black around them even in dark mode.
  const isUnset = color === 'rgb(0, 0, 0)';
  return isUnset || contrast > IMPLAUSIBLE ? { background, scheme, ink: isDark ? 'light' : 'dark' } : {};
}

/** On a light page, darkens a middling colour until white text is legible on it. Black would pass too, but looks muddy. */
export function fitForWhiteText(color: string, host: HTMLElement): string {
  const contrast = 1.05 / (luminanceOf(channelsOf(color, host)) + 0.05);
  const isMiddling = contrast > MIDDLING && contrast < LEGIBLE && measure(host).scheme === 'light';
  return isMiddling
    ? `color-mix(in srgb,${color} ${Math.floor(97 * Math.sqrt(contrast / LEGIBLE))}%,#000)`
    : color;
}

/** Tells the theme about the colours around `host`, until `signal` aborts. */
export function followPageColors(host: HTMLElement, signal: AbortSignal): void {
  const update = (): void => {
    const { background = '', scheme = '', contrast, ink = '' } = measure(host);
    host.style.setProperty('--look-paper', background);
    host.style.setProperty('--look-scheme', scheme);
    // The share of the text colour that gives a contrast of 3:1. Fainter text leaves less room for shades.
    host.style.setProperty('--look-share', contrast ? `${Math.ceil(200 / Math.sqrt(contrast))}%` : '');
    if (host.dataset.lookInk !== ink) host.dataset.lookInk = ink;
  };
  update();
  onRestyle(host, signal, update);
}
