// `npm run lint` runs from the project's root, so the patterns start there.
import js from '@eslint/js';
import globals from 'globals';

export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-eval': 'error',
      'no-implied-eval': 'error',
      'no-shadow': 'error',
      'no-var': 'error',
      'prefer-const': 'error',
    },
  },
  { files: ['src/web/**'], languageOptions: { globals: globals.browser } },
  // The report's scripts are concatenated into one, so they are not modules.
  { files: ['src/report/**'], languageOptions: { globals: globals.browser, sourceType: 'script' } },
  // A test also has functions that run in the page.
  { files: ['tests/browser/**'], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
