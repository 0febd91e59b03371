import { byKind } from '#shared/base/losses.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { type Problem, placeText } from '#shared/compile/problems.ts';
import { isSystemVariable } from '#shared/values/operand.ts';

export const NOT_TRIED = "EPAM's own tool was not available, so no export has been tried in it.";

const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

/** For whoever takes the workbook into EPAM's tool. */
export function notesOf(name: string, output: CompiledProject, losses: readonly Problem[]): string {
  const names = Array.from(output.variables.values(), (variable) => variable.name).filter(
    (one) => !isSystemVariable(one),
  );
  const hosts = [...new Set(names.map((one) => one.split('/', 3).join('/')))].sort();
  return [
    oneLine(`${name} for EPAM`),
    '',
    `${NOT_TRIED} Test every input at the panel before it runs a machine.`,
    'The cells below are those of the project, not of this workbook. A locked object opens only to the master password.',
    ...(hosts.length > 0
      ? ['', "Drivers and hosts to set up in EPAM's tool", ...hosts.map((host) => `  ${oneLine(host)}`)]
      : []),
    ...byKind(losses).flatMap(({ title, losses: own }) => [
      '',
      `${title} (${own.length})`,
      ...own.map((loss) => `  ${oneLine(`${placeText(loss)}: ${loss.message}`)}`),
    ]),
    '',
  ].join('\r\n');
}
