// Where WordPress's form posts to, and the script that comes with it.

/** WordPress's own handler never lets another origin read its answer. */
export function isClosedToOtherOrigins({ pathname }: URL): boolean {
  return pathname.endsWith('/wp-comments-post.php');
}

/** Keeps comment-reply.js from moving the form for this click, which still reaches everyone. */
export function muteReplyScript(): void {
  const page = window as { addComment?: { moveForm?: unknown; muted?: boolean } };
  const script = page.addComment;
  if (script?.muted) return;
  page.addComment = { ...script, muted: true, moveForm: () => false };
  setTimeout(() => (page.addComment = script));
}

export function isRestRoute(address: string): boolean {
  return /\/wp\/v2\/comments\b/.test(address.replace(/%2F/gi, '/'));
}

/** The fields with which a form asks for another page than the comment's afterwards. */
export const REDIRECT_FIELDS = ['redirect_to', 'next'];

/** WordPress answers every refusal with an error page. */
export function redirectsOnlyIfStored(data: FormData): boolean {
  return data.has('comment_post_ID');
}
