import { type Problem, placeText, type Severity } from '#shared/compile/problems.ts';
import { counted } from '#shared/text/counted.ts';

/** Cells may hold line breaks and terminal control codes. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, (character) =>
    JSON.stringify(character)
      .slice(1, -1)
      .replace(/\p{Cc}/u, '?'),
  );
}

export function countOf(problems: readonly Problem[], severity: Severity): string {
  return counted(problems.filter((problem) => problem.severity === severity).length, severity);
}

export function hasErrors(problems: readonly Problem[]): boolean {
  return problems.some(({ severity }) => severity === 'error');
}

/** For a command that does its work all the same. */
export function mentionErrors(path: string, problems: readonly Problem[]): void {
  // These warnings mean that objects are missing from the result.
  for (const problem of problems.filter(({ code }) => code === 'stray-row'))
    console.error(printable(`${path}: ${placeText(problem)}: ${problem.message}`));
  if (hasErrors(problems)) console.error(`${path} has ${countOf(problems, 'error')}: see panelwright check.`);
}

/** What the file's reader had to guess. */
export function mentionNotices(notices: readonly string[]): void {
  for (const notice of notices) console.error(printable(notice));
}
