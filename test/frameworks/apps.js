// A small app around each of the manual's examples. Each shows post 1, and has a link or button to post 2.
import { example } from '../support/docs.js';

const manual = (language) => example('docs/frameworks.md', language, 'comment-');
const RENDER = 'const renderComment = ({ author, content }) => [`By ${author}: `, content];';
const INDEX =
  '<!doctype html><html lang="en"><div id="app"><!--app--></div><script type="module" src="/client.js"></script></html>';

/** Builds for the browser and for the server with Vite, and puts the server's HTML into the page. */
const WITH_VITE = `import { readFileSync, writeFileSync } from 'node:fs';
  import { build } from 'vite';
  // A development build says when hydration finds a mismatch.
  process.env.NODE_ENV = 'development';
  await build({ mode: 'development', define: { __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'true' } });
  await build({ mode: 'development', build: { ssr: 'server.js', outDir: 'ssr' } });
  const { render } = await import('./ssr/server.js');
  writeFileSync('dist/index.html', readFileSync('dist/index.html', 'utf8').replace('<!--app-->', await render()));`;

export const apps = {
  React: {
    packages: ['react@19', 'react-dom@19', 'vite@6'],
    build: ['node', 'build.js'],
    files: {
      'build.js': WITH_VITE,
      'index.html': INDEX,
      'vite.config.js': "export default { esbuild: { jsx: 'automatic' } };",
      'Comments.jsx': manual('jsx'),
      'App.jsx': `import { useState } from 'react';
        import { Comments } from './Comments.jsx';
        ${RENDER}
        const onPosted = ({ id }) => console.log(\`Posted \${id}\`);
        function App() {
          const [post, setPost] = useState('1');
          return <><button id="next" onClick={() => setPost('2')}>Next</button><Comments {...{ post, renderComment, onPosted }} /></>;
        }
        export const app = <App />;`,
      'client.js':
        "import { hydrateRoot } from 'react-dom/client'; import { app } from './App.jsx'; hydrateRoot(document.querySelector('#app'), app);",
      'server.js':
        "import 'comment-elements'; import { renderToString } from 'react-dom/server'; import { app } from './App.jsx'; export const render = () => renderToString(app);",
    },
  },

  Vue: {
    packages: ['vue@3', '@vitejs/plugin-vue@5', 'vite@6'],
    build: ['node', 'build.js'],
    files: {
      'build.js': WITH_VITE,
      'index.html': INDEX,
      'vite.config.js': manual('js'),
      'Comments.vue': manual('vue'),
      'App.vue': `<script setup>
        import { ref } from 'vue';
        import Comments from './Comments.vue';
        ${RENDER}
        const post = ref('1');
        const onPosted = ({ id }) => console.log(\`Posted \${id}\`);
        </script>
        <template><button id="next" @click="post = '2'">Next</button><Comments :post :renderComment @posted="onPosted" /></template>`,
      'client.js':
        "import { createSSRApp } from 'vue'; import App from './App.vue'; createSSRApp(App).mount('#app');",
      'server.js':
        "import 'comment-elements'; import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import App from './App.vue'; export const render = () => renderToString(createSSRApp(App));",
    },
  },

  Astro: {
    packages: ['astro@5'],
    build: ['npx', 'astro', 'build'],
    files: {
      'src/Comments.astro': manual('astro'),
      'src/pages/[...post].astro': `---
import { ClientRouter } from 'astro:transitions';
import Comments from '../Comments.astro';
export const getStaticPaths = () => [{ params: { post: undefined } }, { params: { post: '2' } }];
---
<html lang="en"><head><title>Sample</title><ClientRouter /></head><body>
<a id="next" href="/2/">Next</a><Comments post={Astro.params.post ?? '1'} />
<script>
  ${RENDER}
  document.addEventListener('astro:page-load', () => (document.querySelector('comment-list').renderComment = renderComment));
</script>
</body></html>`,
    },
  },
};
