import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of src/ imports only from those before it. */
const LAYERS = [
  'syntax',
  'library',
  'analysis',
  'compile',
  'assist',
  'table',
  'engine',
  'plugins',
  'runtime',
  'compat',
  'files',
  'cli',
];

const layer = (name, index) => ({
  files: [`src/${name}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${LAYERS.slice(index + 1).join('|') || '$^'})/`,
            message: 'Imports run one way; see docs/architecture.md.',
          },
          ...(name === 'cli'
            ? []
            : [{ regex: '^node:', message: "Only cli/ may use Node's modules." }]),
        ],
      },
    ],
  },
});

export default [
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  ...ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      '@typescript-eslint/no-unused-vars': [
        'error',
        { argsIgnorePattern: '^_', varsIgnorePattern: '^_$' },
      ],
    },
  },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  ...LAYERS.map(layer),
];
