import js from '@eslint/js';
import importSort from 'eslint-plugin-simple-import-sort';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Each room imports only from those before it. The two shells come last, and not from each other. */
const ROOMS = [
  'base',
  'geo',
  'coverage',
  'model',
  'survey',
  'flight',
  'verdict',
  'planning',
  'repair',
  'formats',
  'report',
  'advice',
  'service',
];
const SHELLS = ['desktop', 'cli'];
const PURE_ROOMS = ROOMS.slice(0, ROOMS.indexOf('formats'));
/** The window may run these too. Its build refuses the heavy libraries that a few of their files need. */
const WINDOW_ROOMS = ROOMS.slice(0, ROOMS.indexOf('survey'));

const ONE_A_LINE = {
  selector: 'VariableDeclarator[id.type="ArrayPattern"] > ArrayExpression.init:not(:has(> SpreadElement))',
  message: 'Declare one thing a line.',
};

/** Text that begins with a unit of length or speed. An acceleration or a jerk has only one unit. */
const UNIT_FIRST = String.raw`/^\s+(m|km|ft|mi|kt|mph)\b(?!.s[²³])/`;
const FIXED_UNITS = [
  `TemplateElement:not(:first-child)[value.cooked=${UNIT_FIRST}]`,
  `BinaryExpression[operator="+"] > Literal.right[value=${UNIT_FIRST}]`,
  `VExpressionContainer + VText[value=${UNIT_FIRST}]`,
  'CallExpression[callee.name=/^(distance|shortLength|wholeLength|spellRange|speed)$/] > Literal[value=/^(metres|feet|m.s)$/]',
].map((selector) => ({ selector, message: "Spell a length or a speed with model/words.ts, in the operator's units." }));

function importsOf(room) {
  const later = [...(ROOMS.includes(room) ? ROOMS.slice(ROOMS.indexOf(room) + 1) : []), ...SHELLS].filter(
    (other) => other !== room,
  );
  const patterns = [
    {
      regex: `^(\\.\\./)+(${later.join('|')}|src-renderer)(/|$)`,
      message: `${room} may import only from the rooms before it.`,
    },
    ...(room === 'desktop' ? [] : [{ regex: '^electron$', message: 'Only desktop imports Electron.' }]),
    ...(PURE_ROOMS.includes(room) ? [{ regex: '^node:', message: `${room} touches no files or threads.` }] : []),
  ];
  return { files: [`src-main/${room}/**/*.ts`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default ts.config(
  { ignores: ['dist', 'release', 'out'] },
  js.configs.recommended,
  ts.configs.recommended,
  vue.configs['flat/essential'],
  { languageOptions: { globals: globals.node } },
  {
    plugins: { importSort },
    // One block: styles as they are listed, then Node's modules, packages, and our own files.
    rules: { 'importSort/imports': ['error', { groups: [['^\\u0000', '^node:', '^@?\\w', '^\\.']] }] },
  },
  { rules: { 'no-restricted-syntax': ['error', ONE_A_LINE] } },
  {
    // The command line is always metric. Every other folder's sentences can reach the window.
    files: ['src-main/**/*.ts', 'src-renderer/**/*.{ts,vue}'],
    ignores: ['src-main/cli/**', 'src-main/model/words.ts'],
    rules: {
      'no-restricted-syntax': ['error', ONE_A_LINE, ...FIXED_UNITS],
      'vue/no-restricted-syntax': ['error', ...FIXED_UNITS],
    },
  },
  { files: ['**/*.vue'], languageOptions: { parserOptions: { parser: ts.parser } } },
  {
    files: ['src-main/**/*.ts', 'src-renderer/**/*.{ts,vue}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': ['error', { fixStyle: 'inline-type-imports' }],
      '@typescript-eslint/no-import-type-side-effects': 'error',
      'vue/no-v-html': 'error',
      eqeqeq: 'error',
    },
  },
  ...[...ROOMS, ...SHELLS].map(importsOf),
  {
    files: ['src-renderer/**/*.{ts,vue}'],
    languageOptions: { globals: globals.browser },
    rules: {
      '@typescript-eslint/no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: `src-main/(?!(${WINDOW_ROOMS.join('|')})/)|^electron$|^node:`,
              allowTypeImports: true,
              message: `The window imports values only from ${WINDOW_ROOMS.join(', ')}, and types from anywhere.`,
            },
          ],
        },
      ],
    },
  },
);
