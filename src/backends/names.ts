// What a page knows of a backend from its name alone, before the table of backends has loaded.
import type { BackendConfig } from './backend.js';

export function nameOf({ backend }: BackendConfig): string {
  return typeof backend === 'string' ? backend.trim().toLowerCase() : '';
}

/** A social network's replies come all at once, and readers reply there. */
export function isNetwork(config: BackendConfig): boolean {
  return ['mastodon', 'bluesky', 'webmention'].includes(nameOf(config));
}

/** Whether a backend or a file is asked for the comments of whichever page is open. */
export function followsPage(config: BackendConfig): boolean {
  return !config.post && !!(config.src || nameOf(config));
}
