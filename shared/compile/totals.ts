import { nameKey } from '../base/name-key.ts';
import { findLanguage } from '../locale/language-code.ts';
import type { Project, RowId } from '../project/document.ts';
import type { Steps } from '../project/steps.ts';
import { type CellRef, locate, type Problem } from './problems.ts';
import type { Variables } from './project-variable.ts';
import type { Unit } from './reuse.ts';
import type { Scope } from './scope.ts';
import { checkFormulas, checkSideSheets, checkStructure } from './sheet-checks.ts';
import { stateSheetsOf } from './state-sheets.ts';
import { collectVariables, type FoundVariables } from './variables.ts';

/** What is known only when every page has been compiled. */
export interface Totals {
  readonly variables: Variables;
  readonly languages: readonly string[];
  /** The keys of variables into which passwords are typed. */
  readonly secrets: ReadonlySet<string>;
  /** Each image, text file and script that the project names, with the first cell that does. */
  readonly images: readonly { readonly name: string; readonly at: CellRef }[];
  readonly problems: readonly Problem[];
  /** By the id of the container's own row. */
  readonly units: ReadonlyMap<RowId, Unit>;
  readonly found: FoundVariables;
}

export function* totalsOf(
  project: Project,
  scope: Scope,
  units: Totals['units'],
  previous: Totals | undefined,
): Steps<Totals> {
  const { structure, definitions } = scope;
  const collectors = [...units.values()].map(({ collected }) => collected);
  const ofPages = [...units.values()].flatMap(({ container, collected }) =>
    container.kind === 'page' ? collected : [],
  );
  const found = yield* collectVariables(definitions, ofPages, previous?.found);
  const states = stateSheetsOf(definitions);
  const problems = locate(project, [
    ...definitions.findings,
    ...checkStructure(scope),
    ...checkFormulas(structure.sheet),
    ...collectors.flatMap((collected) => collected.findings),
    ...checkSideSheets(
      definitions.sheets,
      new Set([...states.sheets, ...collectors.flatMap((collected) => [...collected.sheets])]),
    ),
    ...states.findings,
    ...found.findings,
  ]);
  const images = new Map(ofPages.toReversed().flatMap((collected) => [...collected.images]));
  for (const { name, at } of definitions.server.files) if (!images.has(name)) images.set(name, at);
  const languages = [
    ...definitions.languages,
    ...structure.languageColumns.map(({ language }) => language),
    ...ofPages.flatMap((collected) => [...collected.languages]),
  ];
  // The Languages sheet may name a language that no text has, or spell one in another way.
  const named = [definitions.languages[0] ?? 'en', ...languages];
  languages.push(...[...definitions.conventions.keys()].filter((name) => !findLanguage(named, name)));
  return {
    languages: [...new Map(languages.map((language) => [nameKey(language), language])).values()],
    images: [...images].map(([name, at]) => ({ name, at })),
    problems,
    secrets: new Set(ofPages.flatMap((collected) => [...collected.secrets])),
    units,
    variables: found.variables,
    found,
  };
}
