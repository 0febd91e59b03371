import { editor } from 'monaco-editor/editor.js';

/** Monaco's colours, by the studio's token that gives them. */
const COLORS: Readonly<Record<string, readonly string[]>> = {
  surface: ['editor.background', 'editorGutter.background'],
  'surface-raised': ['editorWidget.background', 'menu.background'],
  text: [
    'editor.foreground',
    'editorCursor.foreground',
    'editorLineNumber.activeForeground',
    'editorWidget.foreground',
    'menu.foreground',
    'menu.selectionForeground',
    'editorSuggestWidget.selectedForeground',
    'editorSuggestWidget.selectedIconForeground',
    'input.foreground',
  ],
  'text-muted': ['editorLineNumber.foreground'],
  field: ['input.background'],
  hover: ['editor.lineHighlightBackground', 'list.hoverBackground'],
  line: ['editorIndentGuide.background1', 'menu.separatorBackground'],
  'line-strong': ['editorWidget.border', 'editorHoverWidget.border', 'editorSuggestWidget.border'],
  accent: ['focusBorder'],
  'accent-text': [
    'editorSuggestWidget.highlightForeground',
    'editorSuggestWidget.focusHighlightForeground',
    'editorLink.activeForeground',
    'editorInfo.foreground',
  ],
  'accent-soft': ['editorSuggestWidget.selectedBackground', 'menu.selectionBackground'],
  error: ['editorError.foreground'],
  warning: ['editorWarning.foreground'],
};

const SYNTAX: Readonly<Record<string, readonly string[]>> = {
  text: ['', 'identifier'],
  'text-muted': ['comment', 'delimiter', 'attribute.name', 'operators'],
  'accent-text': ['keyword', 'type', 'type.identifier'],
  good: ['string', 'string.yaml', 'regexp'],
  warning: ['number', 'variable'],
};

export function tokenValue(name: string): string {
  // The build shortens #ffffff to #fff, which Monaco refuses.
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  return /^#\w{3,4}$/.test(value) ? value.replace(/\w/g, '$&$&') : value;
}

function apply(): void {
  const each = (table: typeof COLORS): [string, string][] =>
    Object.entries(table).flatMap(([token, names]) => names.map((name): [string, string] => [name, tokenValue(token)]));
  editor.defineTheme('studio', {
    base: document.documentElement.dataset.theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: true,
    colors: Object.fromEntries(each(COLORS)),
    rules: [
      ...each(SYNTAX).map(([token, foreground]) => ({ token, foreground })),
      { token: 'keyword.heading', fontStyle: 'bold' },
      { token: 'comment', fontStyle: 'italic' },
    ],
  });
  editor.setTheme('studio');
}

export function followTheme(): void {
  apply();
  new MutationObserver(apply).observe(document.documentElement, { attributeFilter: ['data-theme'] });
}
