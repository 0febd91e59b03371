import { completionsAt, hoverAt } from '#shared/language/text-form-service.ts';
import { languages } from './monaco.ts';
import { provide } from './providers.ts';

export const TEXT_FORM = 'panelwright';

languages.register({ id: TEXT_FORM });

languages.setLanguageConfiguration(TEXT_FORM, {
  comments: { lineComment: '//' },
  brackets: [['{', '}']],
  autoClosingPairs: [{ open: '"', close: '"', notIn: ['string'] }],
  wordPattern: /[^\s=,&"{}[\]:]+/,
});

languages.setMonarchTokensProvider(TEXT_FORM, {
  tokenizer: {
    root: [
      [/^\s*\/\/.*/, 'comment'],
      [/^(\s*\[[^\]]*\]?)(.*)/, ['keyword.heading', 'attribute.name']],
      [/^(\s*(?:#[Pp]age|\$\w+))(=?\S*)/, ['keyword.heading', 'keyword.heading']],
      [/^(\s*#[^\s=]*)(=?\S*)/, ['keyword', 'identifier']],
      [/(\s+[^\s="]+)(=)/, ['attribute.name', 'delimiter']],
      [/"(?:[^"\\]|\\.)*"?/, 'string'],
      [/\{%\d+\}/, 'keyword'],
      [/(?:\/|AGENT\.|SYSTEM\.)[^\s,&={}]+/, 'variable'],
      [/-?\d+(?:\.\d+)?%?(?=[\s,&}]|$)/, 'number'],
      [/[,&={}]/, 'delimiter'],
      [/[^\s,&={}"]+/, 'identifier'],
    ],
  },
});

provide(TEXT_FORM, { triggers: ['#', '$', '=', ',', '&', ':', '['], completions: completionsAt, hover: hoverAt });
