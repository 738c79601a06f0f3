export const likeWords = { like: 'Like: {n}' };
