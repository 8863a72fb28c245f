import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of src/ imports only from those before it. A folder inside another may have a place of its own. */
const LAYERS = [
  'syntax',
  'library',
  'analysis',
  'bind',
  'backends',
  'compile',
  'assist',
  'table',
  'run',
  'types',
  'program',
  'lower',
  'passes',
  'emit',
  'live',
  'engine',
  'dialects/standard',
  'root',
  'plugins',
  'runtime',
  'module',
  'dialects/revisium',
  'dialects/salesforce',
  'files',
  'dialects/excel',
  'project',
  'vite',
  'cli',
];
const ON_NODE = ['project', 'vite', 'cli'];

const refusing = (patterns) => ({ 'no-restricted-imports': ['error', { patterns }] });

const frozen = {
  regex: '(^|/)frozen(/|$)',
  message: 'Only src/runtime/index.ts may import what older module formats need.',
};

function layer(name, index) {
  const later = LAYERS.slice(index + 1).join('|') || '$^';
  const upward = {
    regex: `^(\\.\\./)+(${later})(/|$)`,
    message: 'Imports run one way; see docs/architecture.md.',
  };
  const node = { regex: '^node:', message: `Only ${ON_NODE.join(', ')} may use Node's modules.` };
  const patterns = ON_NODE.includes(name) ? [upward, frozen] : [upward, frozen, node];
  return { files: [`src/${name}/**`], rules: refusing(patterns) };
}

const READABLE = {
  curly: ['error', 'multi-line'],
  'no-nested-ternary': 'error',
  'no-sequences': ['error', { allowInParentheses: false }],
  'no-duplicate-imports': ['error', { allowSeparateTypeImports: false }],
};

export default [
  { ignores: ['**/dist', 'build', 'examples/game/src/balance.*', 'test/module/snapshots'] },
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
  { ignores: ['**/fused.ts', '**/kernels.ts'], rules: READABLE },
  { files: ['test/**'], languageOptions: { globals: globals.jest } },
  { files: ['src/**', 'playground/**'], rules: refusing([frozen]) },
  ...LAYERS.map(layer),
];
