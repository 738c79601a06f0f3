import js from '@eslint/js';
import { configs as lit } from 'eslint-plugin-lit';
import { configs as wc } from 'eslint-plugin-wc';
import globals from 'globals';
import ts from 'typescript-eslint';

export default ts.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  lit['flat/recommended'],
  wc['flat/recommended'],
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    settings: { wc: { elementBaseClasses: ['ReactiveElement', 'AttachedElement', 'ListCompanion'] } },
  },
  {
    files: ['**/*.ts'],
    extends: [ts.configs.strict],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-empty-object-type': ['error', { allowInterfaces: 'with-single-extends' }],
    },
  },
  {
    files: ['src/**/*.ts'],
    // The command turns DOM into a string, which is the other way.
    ignores: ['src/markup/sanitize.ts', 'src/cli/render/list-markup.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector:
            'Identifier[name=/^(DOMParser|innerHTML|outerHTML|insertAdjacentHTML|createContextualFragment|unsafeHTML)$/]',
          message: 'Strings become DOM in markup/sanitize.ts only.',
        },
      ],
    },
  },
  { files: ['test/components/**'], languageOptions: { globals: globals.mocha } },
);
