export const instantWords = { sending: 'Sending…' };
