import type { ListView, Outcome, Submission } from '../adapter.js';

/** Showing comments must not wait for the code for posting, which is there by the time that a form is sent. */
export async function postLazily(submission: Submission, list: ListView): Promise<Outcome> {
  const { postForm } = await import('../form-post.js');
  return postForm(submission, list);
}
