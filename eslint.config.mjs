import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';
import { noCircles } from './scripts/noCircles.mjs';

/** Data flows bytes → table → result → report → page. Each layer lists the layers it may import. */
const layers = {
  shared: [],
  table: ['shared'],
  frames: ['shared', 'table'],
  stats: ['shared'],
  charts: ['shared'],
  report: ['shared', 'charts'],
  findings: ['shared', 'table', 'stats', 'report'],
  project: ['shared', 'table', 'findings'],
  analyses: ['shared', 'table', 'stats', 'charts', 'report', 'findings'],
  worker: ['shared', 'table', 'frames', 'project', 'analyses', 'report'],
  cli: ['shared', 'table', 'findings', 'project', 'analyses', 'report', 'worker'],
  extension: ['shared', 'table', 'frames', 'project', 'report', 'worker'],
  webview: ['shared', 'charts', 'report'],
};

function importRules(layer, allowed) {
  const forbidden = Object.keys(layers).filter((other) => other !== layer && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${forbidden.join('|')})/`,
      allowTypeImports: ['extension', 'webview'].includes(layer),
      message: `${layer} may import only: ${allowed.join(', ') || 'nothing else of ours'}.`,
    },
  ];
  if (layer !== 'findings') {
    patterns.push({ regex: '/findings/rules/', message: 'Ask findings/traits what a finding is, and name no rule.' });
  }
  if (layer !== 'extension') patterns.push({ regex: '^vscode$', message: 'Only src/extension imports vscode.' });
  if (['shared', 'stats', 'charts', 'findings', 'analyses', 'webview'].includes(layer)) {
    patterns.push({ regex: '^node:', message: `${layer} knows nothing of files or threads.` });
  }
  return {
    files: [layer === 'webview' ? 'webview/**/*.ts' : `src/${layer}/**/*.ts`],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
  };
}

export default defineConfig(
  { ignores: ['dist', '.cache', '.vscode-test'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: 'error', 'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }] } },
  {
    files: ['{src,webview,scripts}/**/*.{ts,mts}'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { project: { rules: { 'no-circles': noCircles } } },
    rules: {
      'project/no-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  {
    files: ['src/analyses/*/**/*.ts'],
    ignores: ['src/analyses/overview/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '/overview/', message: 'The overview builds on the other views, never the reverse.' }] },
      ],
    },
  },
  Object.entries(layers).map(([layer, allowed]) => importRules(layer, allowed)),
);
