import type { Project } from '#shared/project/document.ts';
import { ROWS_PER_STEP, type Steps } from '#shared/project/steps.ts';

/** The request with the project under the name `key`, as JSON. In one piece, a large one would hold the window. */
export function* jsonWithProject(request: object, key: string, { sheets }: Project): Steps<Blob> {
  const opened = (fields: object): string => JSON.stringify(fields).slice(0, -1);
  const encoder = new TextEncoder();
  const parts: BlobPart[] = [`${opened(request)},${JSON.stringify(key)}:{"sheets":[`];
  for (const [index, { rows, ...sheet }] of sheets.entries()) {
    parts.push(`${index > 0 ? ',' : ''}${opened(sheet)},"rows":[`);
    for (let start = 0; start < rows.length; start += ROWS_PER_STEP) {
      const text = JSON.stringify(rows.slice(start, start + ROWS_PER_STEP)).slice(1, -1);
      parts.push(encoder.encode(start > 0 ? `,${text}` : text));
      yield (index + start / rows.length) / sheets.length;
    }
    parts.push(']}');
  }
  return new Blob([...parts, ']}}']);
}
