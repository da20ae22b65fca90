import { EditorView } from '@codemirror/view';
import type { Span } from '../applescript/spans.js';

const STYLES: readonly Span['style'][] = [
  ...(['keyword', 'class', 'property', 'constant', 'command', 'parameter'] as const),
  ...(['text', 'number', 'comment', 'variable'] as const),
];

/** Custom properties reach into a shadow root. CodeMirror's images are `data:`, which the page's policy forbids. */
export const editorTheme = EditorView.theme({
  '&': { height: '100%', fontSize: 'var(--text-body)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '1.6', scrollbarWidth: 'thin' },
  '.cm-content': { padding: '0.5rem 0', caretColor: 'var(--text)' },

  '.cm-gutters': { border: 'none', backgroundColor: 'var(--surface)', color: 'var(--text-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '1.25rem', padding: '0 0.5rem 0 0' },
  '.cm-activeLine, .cm-activeLineGutter': { backgroundColor: 'transparent' },
  '&.cm-focused .cm-activeLine, &.cm-focused .cm-activeLineGutter': { backgroundColor: 'var(--hover)' },
  '.cm-specialChar': { color: 'var(--danger)' },
  '&.cm-focused .cm-matchingBracket, .cm-searchMatch': { backgroundColor: 'var(--accent-soft)' },
  '.cm-searchMatch-selected': { outline: '1px solid var(--accent-text)' },
  ...Object.fromEntries(STYLES.map((style) => [`.as-${style}`, { color: `var(--syntax-${style})` }])),
  '.as-keyword, .as-command': { fontWeight: '600' },
  '.as-class, .as-comment': { fontStyle: 'italic' },

  '.cm-lintRange-error': {
    padding: '0',
    backgroundColor: 'var(--danger-soft)',
    backgroundImage: 'none',
    textDecoration: 'underline wavy var(--danger)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '.cm-lintPoint-error::after': { borderBottomColor: 'var(--danger)' },
  '.cm-gutter-lint': { width: '1.125rem' },
  '.cm-gutter-lint .cm-gutterElement': { padding: '0.4375rem 0 0 0.4375rem' },
  '.cm-lint-marker-error': {
    content: 'normal',
    width: '7px',
    height: '7px',
    borderRadius: '50%',
    backgroundColor: 'var(--danger)',
  },
  '.cm-diagnostic': { maxWidth: '32rem', border: 'none', padding: '0.375rem 0.625rem' },

  '.cm-tooltip': {
    border: 'none',
    borderRadius: 'var(--radius)',
    backgroundColor: 'var(--surface-raised)',
    boxShadow: 'var(--shadow-raised)',
    fontFamily: 'var(--font)',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { maxHeight: '15rem', padding: '3px', fontFamily: 'var(--font-mono)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { display: 'flex', padding: '3px 6px', borderRadius: '4px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--accent-soft)', color: 'var(--text)' },
  '.cm-completionDetail': {
    marginLeft: 'auto',
    paddingLeft: '1.5rem',
    color: 'var(--text-muted)',
    font: 'var(--text-small) var(--font)',
  },
  '.cm-tooltip.cm-completionInfo': { maxWidth: '18rem', margin: '0 4px', padding: '0.375rem 0.625rem' },

  '.cm-panels': { borderColor: 'var(--hairline)', backgroundColor: 'var(--surface-bar)', color: 'inherit' },
  '.cm-textfield, .cm-button': {
    border: '1px solid var(--border)',
    borderRadius: 'var(--radius)',
    background: 'var(--control)',
    fontSize: 'var(--text-small)',
  },
  '.cm-button:active': { background: 'var(--pressed)' },
});
