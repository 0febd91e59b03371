import type { Term, TermKind } from '#shared/language/terms.ts';
import type { Completion, Hover, Query } from '#shared/language/text-form-service.ts';
import { currentSession } from '../../core/project/current-session.ts';
import { type editor, languages } from './monaco.ts';
import { rangeOf } from './pane.tsx';

const { CompletionItemKind: Kind } = languages;
const KINDS: Readonly<Record<TermKind, languages.CompletionItemKind>> = {
  type: Kind.Class,
  group: Kind.Module,
  key: Kind.Property,
  value: Kind.EnumMember,
  action: Kind.Event,
  page: Kind.File,
  variable: Kind.Variable,
  color: Kind.Color,
  font: Kind.Text,
  sheet: Kind.Struct,
  object: Kind.Field,
};

export function queryAt(model: editor.ITextModel, position: { lineNumber: number; column: number }): Query {
  // Monaco's providers outlive a project, but its models do not.
  const { compiled } = currentSession().state;
  return { lines: model.getLinesContent(), line: position.lineNumber - 1, offset: position.column - 1, compiled };
}

/** A project's words stay text: they make no link and no image. */
function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replaceAll('\n', '  \n');
}

function describe({ name, detail, help }: Term): { value: string } {
  return { value: `**${plain(name)}** ${plain(detail ? `· ${detail}` : '')}\n\n${plain(help ?? '')}` };
}

interface Service {
  readonly triggers: readonly string[];
  completions(query: Query): readonly Completion[];
  hover(query: Query): Hover | undefined;
}

export function provide(language: string, service: Service): void {
  languages.registerCompletionItemProvider(language, {
    triggerCharacters: [...service.triggers],
    provideCompletionItems(model, position) {
      const query = queryAt(model, position);
      const suggestions = service.completions(query).map(({ term, insert, start, end }, index) => ({
        label: { label: term.name + (term.suffix?.trim() ?? ''), description: term.detail },
        kind: KINDS[term.kind],
        // Monaco draws a colour's swatch from this.
        documentation: term.kind === 'color' ? term.detail : term.help,
        insertText: insert,
        filterText: insert.replace(/^"/, ''),
        sortText: String(index).padStart(7, '0'),
        range: rangeOf({ line: query.line, start, end }),
        command: term.suffix ? { id: 'editor.action.triggerSuggest', title: 'Suggest' } : undefined,
      }));
      return { suggestions };
    },
  });
  languages.registerHoverProvider(language, {
    provideHover(model, position) {
      const query = queryAt(model, position);
      const hover = service.hover(query);
      return hover && { range: rangeOf({ ...hover, line: query.line }), contents: hover.terms.map(describe) };
    },
  });
}
