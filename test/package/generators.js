// For each generator: a site with the posts /tea/ and /milk/, whose layout has the manual's `include`.
const page = (content, include) =>
  `<!doctype html><html lang="en"><head><meta charset="utf-8"><title>Sample</title></head><body>${content}${include}</body></html>`;

const posts = (pathOf, frontMatter) =>
  Object.fromEntries(
    ['tea', 'milk'].map((name) => [
      pathOf(name),
      `---\ntitle: ${name}\n${frontMatter}\n---\nA sample post.\n`,
    ]),
  );

export const generators = {
  Hugo: {
    output: 'public',
    files: ({ base, include }) => ({
      'config.toml': `baseURL = "https://blog.example${base}"`,
      'layouts/_default/single.html': page('{{ .Content }}', include),
      ...posts((name) => `content/${name}.md`, ''),
    }),
  },
  Jekyll: {
    output: '_site',
    files: ({ base, include }) => ({
      '_config.yml': `baseurl: "${base.slice(0, -1)}"\npermalink: /:title/`,
      '_layouts/post.html': page('{{ content }}', include),
      ...posts((name) => `_posts/2020-01-02-${name}.md`, 'layout: post'),
    }),
  },
  Eleventy: {
    packages: ['@11ty/eleventy@3'],
    output: '_site',
    files: ({ base, include, config }) => ({
      'eleventy.config.js': `export default (eleventyConfig) => { ${config} return { pathPrefix: '${base}' }; };`,
      '_includes/post.njk': page('{{ content | safe }}', include),
      ...posts((name) => `${name}.md`, 'layout: post.njk'),
    }),
  },
  Astro: {
    packages: ['astro@5'],
    output: 'dist',
    hasRouter: true,
    files: ({ base, include }) => ({
      'astro.config.js': `export default { base: '${base}' };`,
      'src/layouts/Post.astro': include
        .replace('---\n', "$&import { ClientRouter } from 'astro:transitions';\n")
        .replace('<Comments />', (tag) => page(`<slot /><a id="next" href="${base}milk/">Next</a>`, tag))
        .replace('</head>', '<ClientRouter />$&'),
      ...posts((name) => `src/pages/${name}.md`, 'layout: ../layouts/Post.astro'),
    }),
  },
};
