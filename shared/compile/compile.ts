import * as messages from '../base/messages.ts';
import { nameKey } from '../base/name-key.ts';
import { sameFields } from '../base/same-items.ts';
import type { Size } from '../paint/geometry.ts';
import { isTextFileName } from '../paint/painter.ts';
import { createSheet, type Project } from '../project/document.ts';
import type { GivenCells } from '../project/player-document.ts';
import { findProjectSheet } from '../project/project-sheet.ts';
import { finish } from '../project/steps.ts';
import { isScriptName } from '../scripts/message.ts';
import type { SymbolDrawing } from '../symbols/drawing.ts';
import { SYMBOLS } from '../symbols/library/library.ts';
import type { SimulationModel } from '../values/simulation.ts';
import { Compilation } from './compilation.ts';
import { readDefinitions } from './definitions.ts';
import { groupsOf } from './groups.ts';
import { withObjectAlarms } from './object-alarms.ts';
import { ObjectBudget } from './object-budget.ts';
import { type Finding, findingOf, locate, type Problem } from './problems.ts';
import type { Page } from './scene.ts';
import type { Scope } from './scope.ts';
import { isInitPage, pageBox, screenOf } from './screen.ts';
import { simulationOf, withLevelMode } from './simulation-model.ts';
import { structureOf } from './structure.ts';
import type { Totals } from './totals.ts';

/**
 * A project ready to be drawn, run and checked. Compiling never fails: what is wrong is in `problems`. The totals and a
 * page's `root` are worked out when they are first read, unless `compilation` has got there already.
 */
export interface CompiledProject extends Totals {
  readonly project: Project;
  readonly scope: Scope;
  readonly screen: Size;
  /** The pages that can be shown. The first one opens at the start. */
  readonly pages: readonly Page[];
  /** Never shown; its objects are active on every page. */
  readonly init: Page | undefined;
  /** Worked out when it is first read. */
  readonly simulation: SimulationModel;
  readonly compilation: Compilation;
}

/** What a panel gets beside the cells. Its build leaves the library out, so it has only the symbols that come this way. */
export interface Shipped {
  readonly cells: GivenCells;
  readonly symbols?: Readonly<Record<string, SymbolDrawing>>;
}

const LIBRARY: Scope['symbols'] = new Map(SYMBOLS.map((symbol) => [symbol.name, symbol]));

/** With `previous`, pages and objects whose inputs have not changed stay the very same. */
export function compileProject(project: Project, previous?: CompiledProject, shipped?: Shipped): CompiledProject {
  const compiled = beginCompiling(project, previous, shipped);
  finish(compiled.compilation.steps());
  return compiled;
}

/** Gives what `compileProject` gives, but leaves the work on the pages until it is asked for. */
export function beginCompiling(project: Project, previous?: CompiledProject, shipped?: Shipped): CompiledProject {
  const symbols = shipped?.symbols ? new Map(Object.entries(shipped.symbols)) : LIBRARY;
  const scope = { ...scopeOf(project, previous?.scope), symbols, given: shipped?.cells };
  const size = screenOf(scope.structure);
  const screen = previous && sameFields(previous.screen, size) ? previous.screen : size;
  return resultOf(new Compilation(project, scope, previous?.compilation), project, scope, screen);
}

/** On its own, so that the getters' closures do not hold the previous compilation, and so all before that. */
function resultOf(compilation: Compilation, project: Project, scope: Scope, screen: Size): CompiledProject {
  const byName = new Map<string, Page>();
  for (const container of scope.structure.containers) {
    const { kind, name } = container;
    if (kind !== 'page' || byName.has(nameKey(name))) continue;
    const { x, y, width, height } = pageBox(container, screen);
    const isWindow = x > 0 || y > 0 || x + width < screen.width || y + height < screen.height;
    byName.set(nameKey(name), {
      name,
      isWindow,
      get root() {
        return compilation.unitOf(container).root;
      },
    });
  }
  const init = byName.get('init');
  const pages = [...byName.values()].filter((page) => page !== init);
  let model: SimulationModel | undefined;
  return {
    project,
    scope,
    screen,
    pages,
    init,
    compilation,
    get units() {
      return compilation.totals.units;
    },
    get variables() {
      return compilation.totals.variables;
    },
    get found() {
      return compilation.totals.found;
    },
    get languages() {
      return compilation.totals.languages;
    },
    get secrets() {
      return compilation.totals.secrets;
    },
    get images() {
      return compilation.totals.images;
    },
    get problems() {
      return compilation.totals.problems;
    },
    get simulation() {
      const { found } = compilation.totals;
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
