const js = require('@eslint/js');
const { defineConfig } = require('eslint/config');
const globals = require('globals');
const typescript = require('typescript-eslint');
const noImportCycles = require('./scripts/no-import-cycles');

// A folder of src/ may import only those before it.
const LAYERS = [
  'text',
  'problems',
  'geos',
  'files',
  'xml',
  'mesh',
  'deck',
  'model',
  'upgrade',
  'bundle',
  'inputs',
  'check',
  'diff',
  'results',
  'account',
  'prepare',
  'upgrading',
  'run',
  'trials',
  'search',
  'report',
  'jobs',
  'cli',
];

const oneWayImports = LAYERS.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          ...LAYERS.slice(index + 1).map((later) => `../**/${later}/*`),
          ...(layer === 'cli' ? [] : ['../**/index']),
        ],
      },
    ],
  },
}));

module.exports = defineConfig(
  { ignores: ['dist', 'build'] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', curly: ['error', 'multi-line'] },
  },
  { files: ['**/*.ts'], extends: [typescript.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-cycles': noImportCycles } } },
    rules: {
      'local/no-import-cycles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-console': 'error',
    },
  },
  oneWayImports,
);
