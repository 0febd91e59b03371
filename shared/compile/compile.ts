import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { sameFields } from '../base/same-items.ts';
import { findLanguage } from '../locale/language-code.ts';
import type { Size } from '../paint/geometry.ts';
import { isTextFileName } from '../paint/painter.ts';
import { createSheet, type Project } from '../project/document.ts';
import type { GivenCells } from '../project/player-document.ts';
import { findProjectSheet } from '../project/project-sheet.ts';
import { isScriptName } from '../scripts/message.ts';
import type { SymbolDrawing } from '../symbols/drawing.ts';
import { SYMBOLS } from '../symbols/library/library.ts';
import type { SimulationModel } from '../values/simulation.ts';
import type { Collector } from './collector.ts';
import { readDefinitions } from './definitions.ts';
import { Expansion } from './expand.ts';
import { groupsOf, MAX_GROUP_DEPTH } from './groups.ts';
import { NO_LOAD, remainingAfter, sumOf } from './load.ts';
import { withObjectAlarms } from './object-alarms.ts';
import { ObjectBudget } from './object-budget.ts';
import { type CellRef, type Finding, findingOf, locate, type Problem } from './problems.ts';
import type { Variables } from './project-variable.ts';
import { Reuse, type Unit } from './reuse.ts';
import type { Page } from './scene.ts';
import type { Scope } from './scope.ts';
import { isInitPage, screenOf } from './screen.ts';
import { checkFormulas, checkSideSheets, checkStructure } from './sheet-checks.ts';
import { simulationOf, withLevelMode } from './simulation-model.ts';
import { type Container, structureOf } from './structure.ts';
import { collectVariables, type FoundVariables } from './variables.ts';

/** A project ready to be drawn, run and checked. Compiling never fails: what is wrong is in `problems`. */
export interface CompiledProject {
  readonly project: Project;
  readonly scope: Scope;
  readonly screen: Size;
  /** The pages that can be shown. The first one opens at the start. */
  readonly pages: readonly Page[];
  /** Never shown; its objects are active on every page. */
  readonly init: Page | undefined;
  readonly variables: Variables;
  /** Worked out when it is first read. */
  readonly simulation: SimulationModel;
  readonly languages: readonly string[];
  /** The keys of variables into which passwords are typed. */
  readonly secrets: ReadonlySet<string>;
  /** Each image, text file and script that the project names, with the first cell that does. */
  readonly images: readonly { readonly name: string; readonly at: CellRef }[];
  readonly problems: readonly Problem[];
  /** By the id of the container's own row. */
  readonly units: ReadonlyMap<string, Unit>;
  readonly found: FoundVariables;
}

/** What a panel gets beside the cells. Its build leaves the library out, so it has only the symbols that come this way. */
export interface Shipped {
  readonly cells: GivenCells;
  readonly symbols?: Readonly<Record<string, SymbolDrawing>>;
}

const LIBRARY: Scope['symbols'] = new Map(SYMBOLS.map((symbol) => [symbol.name, symbol]));

/** With `previous`, pages and objects whose inputs have not changed stay the very same. */
export function compileProject(project: Project, previous?: CompiledProject, shipped?: Shipped): CompiledProject {
  const symbols = shipped?.symbols ? new Map(Object.entries(shipped.symbols)) : LIBRARY;
  const scope = { ...scopeOf(project, previous?.scope), symbols, given: shipped?.cells };
  const { structure, groups, definitions } = scope;
  const size = screenOf(structure);
  const screen = previous && sameFields(previous.screen, size) ? previous.screen : size;
  const reuse = previous && Reuse.after(previous.scope, previous.units, scope);

  const units = new Map<string, Unit>();
  const placedGroups = new Set<Container | undefined>();
  let load = NO_LOAD;
  const compileUnit = (container: Container): Unit => {
    for (const group of groups.reachedFrom(container)) placedGroups.add(group);
    const remaining = remainingAfter(load);
    const unit =
      reuse?.wholeUnit(container, remaining) ??
      new Expansion(scope, container, reuse?.membersOf(container), remaining).run();
    load = sumOf(load, unit.load);
    for (const group of unit.collected.groups) placedGroups.add(groups.namesakeOf(group));
    units.set(container.head.row.id, unit);
    return unit;
  };

  const pages = new Map<string, Page>();
  const pageCollectors: Collector[] = [];
  for (const container of structure.containers.filter(({ kind }) => kind === 'page')) {
    const { root, collected } = compileUnit(container);
    pageCollectors.push(collected);
    const { x, y, width, height } = root.box;
    const coversScreen = x <= 0 && y <= 0 && x + width >= screen.width && y + height >= screen.height;
    if (!pages.has(nameKey(container.name)))
      pages.set(nameKey(container.name), { name: container.name, root, isWindow: !coversScreen });
  }
  // A definition that no page places is checked on its own. A chain that is too deep is so once, from its outer end.
  const depthOf = (group: Container): number => Math.max(MAX_GROUP_DEPTH, groups.extentOf(group).depth);
  for (const group of groups.definitions.sort((a, b) => depthOf(b) - depthOf(a)))
    if (!placedGroups.has(group)) compileUnit(group);

  const collectors = [...units.values()].map(({ collected }) => collected);
  const findings: Finding[] = [
    ...definitions.findings,
    ...checkStructure(scope),
    ...checkFormulas(structure.sheet),
    ...collectors.flatMap((collected) => collected.findings),
    ...checkSideSheets(definitions.sheets, new Set(collectors.flatMap((collected) => [...collected.sheets]))),
  ];
  const found = collectVariables(definitions, pageCollectors, previous?.found);
  findings.push(...found.findings);
  const images = new Map(pageCollectors.toReversed().flatMap((collected) => [...collected.images]));
  for (const { name, at } of definitions.server.files) if (!images.has(name)) images.set(name, at);
  const languages = [
    ...definitions.languages,
    ...structure.languageColumns.map(({ language }) => language),
    ...pageCollectors.flatMap((collected) => [...collected.languages]),
  ];
  // The Languages sheet may name a language that no text has, or spell one in another way.
  const named = [definitions.languages[0] ?? 'en', ...languages];
  languages.push(...[...definitions.conventions.keys()].filter((name) => !findLanguage(named, name)));
  return withSimulation({
    project,
    scope,
    screen,
    pages: [...pages].flatMap(([key, page]) => (key === 'init' ? [] : [page])),
    init: pages.get('init'),
    languages: [...new Map(languages.map((language) => [nameKey(language), language])).values()],
    images: [...images].map(([name, at]) => ({ name, at })),
    problems: locate(project, findings),
    secrets: new Set(pageCollectors.flatMap((collected) => [...collected.secrets])),
    units,
    variables: found.variables,
    found,
  });
}

/** On its own, so that the getter's closure does not hold the previous compilation, and so all before that. */
function withSimulation(compiled: Omit<CompiledProject, 'simulation'>): CompiledProject {
  let model: SimulationModel | undefined;
  return {
    ...compiled,
    get simulation() {
      const { found, init, pages } = compiled;
      const all = init ? [init, ...pages] : pages;
      model ??= withLevelMode(withObjectAlarms(simulationOf(found), all, found), all);
      return model;
    },
  };
}

export function findPage(compiled: CompiledProject, name: string): Page | undefined {
  return compiled.pages.find((page) => nameKey(page.name) === nameKey(name));
}

/** They are not for whoever stands at a panel. */
export function serverScriptFiles({ scope }: CompiledProject): string[] {
  return scope.definitions.server.files.map(({ name }) => name);
}

/** An image or text file that the folder lacks, or that has a `fault`, which completes a sentence that begins with its name. */
export interface UnusableFile {
  readonly name: string;
  readonly fault?: string;
}

/** All problems, given the files that someone with access to the folder could not use. */
export function problemsWithImages(compiled: CompiledProject, unusable: readonly UnusableFile[]): readonly Problem[] {
  const faults = new Map(unusable.map(({ name, fault }) => [name, fault]));
  const findings = compiled.images
    .filter(({ name }) => faults.has(name))
    .map(({ name, at }): Finding => {
      const [missing, bad] = isScriptName(name)
        ? [messages.missingScript, messages.badScript]
        : isTextFileName(name)
          ? [messages.missingFile, messages.badFile]
          : [messages.missingImage, messages.badImage];
      const fault = faults.get(name);
      return {
        severity: 'error',
        message: fault === undefined ? missing({ text: name }) : bad({ text: name, fault }),
        at,
      };
    });
  return findings.length === 0
    ? compiled.problems
    : locate(compiled.project, [...compiled.problems.map(findingOf), ...findings]);
}

function scopeOf(project: Project, previous: Scope | undefined): Omit<Scope, 'symbols'> {
  const structure = structureOf(findProjectSheet(project) ?? createSheet('Project'));
  const sideSheets = project.sheets.filter((sheet) => sheet !== structure.sheet);
  const definitions = readDefinitions(sideSheets, previous?.definitions);
  const groups = groupsOf(structure);
  const shown = structure.containers.filter((container) => container.kind === 'page' && !isInitPage(container));
  return {
    structure,
    groups,
    budget: previous?.structure === structure ? previous.budget : new ObjectBudget(structure, groups),
    definitions,
    pageNames: new Map(shown.map(({ name }) => [nameKey(name), name])),
    guessedFonts: previous?.guessedFonts ?? new Map(),
  };
}
