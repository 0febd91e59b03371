import { describeFault, type TestResult } from './run-test.ts';

export interface FileResults {
  readonly path: string;
  readonly results: readonly TestResult[];
}

/** A suite for each file. */
export function junitXml(files: readonly FileResults[]): string {
  const suites = files.flatMap(({ path, results }) => [
    `  <testsuite${attributes({ name: path, ...totals(results) })}>`,
    ...results.map((result) => testCase(path, result)),
    '  </testsuite>',
  ]);
  const all = attributes({ name: 'panelwright', ...totals(files.flatMap(({ results }) => results)) });
  return ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites${all}>`, ...suites, '</testsuites>', ''].join('\n');
}

function testCase(path: string, { name, line, seconds, fault }: TestResult): string {
  const start = `    <testcase${attributes({ name, classname: path, file: path, line, time: seconds.toFixed(3) })}`;
  if (!fault) return `${start}/>`;
  const message = describeFault(path, fault);
  return `${start}>\n      <failure${attributes({ message, type: fault.kind })}>${escaped(message)}</failure>\n    </testcase>`;
}

/** `failures` is the count of the command's last line. */
function totals(results: readonly TestResult[]): Record<string, string | number> {
  return {
    tests: results.length,
    failures: results.filter(({ fault }) => fault).length,
    errors: 0,
    time: results.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
  };
}

function attributes(values: Record<string, string | number>): string {
  return Object.entries(values)
    .map(([name, value]) => ` ${name}="${escaped(String(value))}"`)
    .join('');
}

/** XML cannot hold most control characters at all, not even as references. */
function escaped(text: string): string {
  return text
    .replace(/[&<>"\t\n\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, '\ufffd');
}
