export const notifyWords = { notify: 'Email me about replies to my comment.' };
