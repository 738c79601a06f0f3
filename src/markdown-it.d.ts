// markdown-it's plugins come without types.
declare module 'markdown-it-sub' {
  export default function sub(parser: import('markdown-it').MarkdownIt): void;
}

declare module 'markdown-it-sup' {
  export default function sup(parser: import('markdown-it').MarkdownIt): void;
}

declare module 'markdown-it-emoji' {
  export function full(parser: import('markdown-it').MarkdownIt): void;
}
