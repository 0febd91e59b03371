import { type Command, Help } from 'commander';
import { createProgram } from '../../electron/cli/main.ts';
import { code, prose, table } from './markdown.ts';

const help = new Help();

function sentence(text: string): string {
  return prose(text.charAt(0).toUpperCase() + text.slice(1));
}

function section(command: Command): string[] {
  const described = (description: string, choices: readonly string[] = []): string =>
    [prose(description), choices.map(code).join(', ')].filter(Boolean).join(': ');
  const required = command.options.filter(({ mandatory }) => mandatory).map(({ flags }) => flags.replace(/, \S+/, ''));
  const rows = [
    ...command.registeredArguments.map((one) => [
      code(help.argumentTerm(one)),
      described(one.description, one.argChoices),
    ]),
    ...command.options.map((one) => [code(one.flags), described(one.description, one.argChoices)]),
  ];
  return [
    `### ${command.name()}`,
    `${sentence(command.description())}.`,
    code([help.commandUsage(command), ...required].join(' ')),
    table(['Argument', 'Meaning'], rows),
  ];
}

export function commandLine(): string {
  return createProgram(() => undefined)
    .commands.flatMap(section)
    .join('\n\n');
}
