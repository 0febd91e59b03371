import { exitsOf } from '../analysis/navigation.ts';
import { type CompiledProject, problemsWithImages, type UnusableFile } from '../compile/compile.ts';
import { type Finding, findingOf, locate, type Problem } from '../compile/problems.ts';
import type { SceneNode } from '../compile/scene.ts';
import { heldBy } from '../compile/scene.ts';
import { rowIndexOf } from '../project/row-index.ts';
import { finish, type Steps, stretch } from '../project/steps.ts';
import { typesOnPage } from '../security/security.ts';
import { checkAddressees, noteAddressees } from './addressees.ts';
import { checkBounds } from './bounds.ts';
import { checkActivation, checkCommits, noteConsistency } from './controls.ts';
import { checkLevels, checkTypable, noteLevels } from './levels.ts';
import { checkLogged } from './logs.ts';
import { checkReach } from './reach.ts';
import { findingsOfRemarks, thousandsRemarks } from './remarks.ts';
import { checkSharedVariables, noteInstance } from './shared-variables.ts';
import { checkSources } from './sources.ts';
import { checkStateLists, noteStateList } from './state-lists.ts';
import { checkTextFit } from './text-fit.ts';
import { checkStatedTypes, checkTypes } from './types.ts';
import { checkUndeclared } from './undeclared.ts';
import { checkUnusedArguments, checkUnusedGroups } from './unused.ts';
import { checkRadioGroup, checkValuesFit } from './values.ts';
import { Survey, Visit } from './visit.ts';

function noteCaveat(visit: Visit): void {
  const caveat = visit.node.type.caveat?.(visit.node.props);
  if (caveat) visit.survey.findings.push({ severity: 'info', message: caveat, ...visit.spot('VarValue') });
}

const ON_PAGES = [
  checkTypes,
  checkValuesFit,
  checkRadioGroup,
  checkActivation,
  checkLogged,
  noteCaveat,
  noteConsistency,
  noteAddressees,
  noteLevels,
  noteInstance,
  noteStateList,
];

const NO_FINDINGS: readonly Finding[] = [];

const surveys = new WeakMap<SceneNode, { readonly setting: string; readonly survey: Survey }>();

/** Goes through one compiled page or definition. One that an edit left alone is not gone through again. */
export function surveyOf(compiled: CompiledProject, root: SceneNode): Survey {
  const isInit = root === compiled.init?.root;
  // A definition that no page places has no arguments, so only its geometry means anything.
  const isPage = isInit || compiled.pages.some((page) => page.root === root);
  // Other pages decide these, so they can change while this one stays.
  const setting = JSON.stringify([isInit, isPage, compiled.languages, [...compiled.secrets]]);
  const known = surveys.get(root);
  if (known?.setting === setting) return known.survey;
  const survey = new Survey();
  const checks = [
    ...(isInit ? [] : [checkBounds]),
    ...(isPage ? ON_PAGES : []),
    ...(isPage && !isInit ? [checkTextFit] : []),
  ];
  const walk = (node: SceneNode, enclosing: readonly SceneNode[]): void => {
    const visit = new Visit(compiled, survey, node, enclosing);
    for (const check of checks) check(visit);
    const held = heldBy(node);
    if (held.length === 0) return;
    const inside = [...enclosing, node];
    for (const child of held) walk(child, inside);
  };
  walk(root, []);
  surveys.set(root, { setting, survey });
  return survey;
}

/** A page that a limit has emptied has lost its links, locks and variables, so the whole cannot be judged. */
function isPastLimit({ units, scope: { budget } }: CompiledProject): boolean {
  if (budget.overdraft) return true;
  return [...units.values()].some(({ isCut, container }) => isCut || budget.excessOf(container));
}

const findingsByProject = new WeakMap<CompiledProject, readonly Finding[]>();

/** What compiling does not look for, because the player has no need of it. */
export function projectFindings(compiled: CompiledProject): readonly Finding[] {
  return finish(findingInSteps(compiled));
}

/** The same, with a pause after each page and after each check of the whole. */
export function* findingInSteps(compiled: CompiledProject): Steps<readonly Finding[]> {
  const known = findingsByProject.get(compiled);
  if (known) return known;
  if (isPastLimit(compiled)) return NO_FINDINGS;
  const { units, scope, project } = compiled;
  const all: Survey[] = [];
  const ofTheWhole = [
    () => all.flatMap((survey) => survey.findings),
    () => checkStatedTypes(all),
    () => checkStateLists(compiled, all),
    () => checkCommits(all),
    () => checkAddressees(all),
    () => checkLevels(compiled, all),
    () => checkTypable(compiled),
    () => checkSharedVariables(all),
    () => checkReach(compiled),
    () => checkUnusedArguments(scope),
    () => checkUnusedGroups(compiled),
  ];
  const count = units.size + ofTheWhole.length + 1;
  for (const { root } of units.values()) {
    all.push(surveyOf(compiled, root));
    // The checks of the whole would otherwise go through all pages in one step, for their links and their passwords.
    exitsOf(root);
    typesOnPage({ root });
    yield all.length / count;
  }
  let findings: Finding[] = [];
  for (const [index, check] of ofTheWhole.entries()) {
    findings = findings.concat(check());
    yield (units.size + index + 1) / count;
  }
  const middle = (count - 0.5) / count;
  const misspelt = yield* stretch(checkUndeclared(compiled), (count - 1) / count, middle);
  findings = findings.concat(misspelt, yield* stretch(checkSources(compiled, misspelt), middle, 1));
  findings = findings.concat(findingsOfRemarks(project, thousandsRemarks(project)));
  findingsByProject.set(compiled, findings);
  return findings;
}

/**
 * All problems, as `check` and the studio list them. `fromFile` are the file reader's remarks. The studio may give
 * the `wide` findings of a moment ago.
 */
export function problemsOf(
  compiled: CompiledProject,
  unusable: readonly UnusableFile[] = [],
  fromFile: readonly Finding[] = [],
  wide: readonly Finding[] = projectFindings(compiled),
): readonly Problem[] {
  const own = problemsWithImages(compiled, unusable);
  const others = [...fromFile, ...wide];
  if (others.length === 0) return own;
  const sheets = new Map(compiled.project.sheets.map((sheet) => [sheet.id, sheet]));
  const stillStands = ({ at }: Finding): boolean => {
    const sheet = at && sheets.get(at.sheetId);
    return at?.rowId === undefined || (sheet !== undefined && rowIndexOf(sheet, at.rowId) >= 0);
  };
  return locate(compiled.project, [...own.map(findingOf), ...others.filter(stillStands)]);
}
