import type { CompiledProject } from '#shared/compile/compile.ts';
import { allBelow, labelOf } from '#shared/compile/scene.ts';
import { type Content, html, table } from './html.ts';

/** Which instance opens which faceplates, and which pages have which template. */
export function usesOfDefinitions({ pages }: CompiledProject): Content {
  const opened = pages.flatMap(({ name, root }) =>
    allBelow(root).flatMap((node) =>
      node.faceplates?.length ? [[name, labelOf(node), node.faceplates.map(({ address }) => address).join(', ')]] : [],
    ),
  );
  const templates = new Map<string, string[]>();
  for (const {
    name,
    root: { template },
  } of pages)
    if (template) templates.set(template.address, [...(templates.get(template.address) ?? []), name]);
  const used = [...templates].map(([template, names]) => [template, names.join(', ')]);
  return [
    opened.length > 0
      ? html`<h3>Faceplates by instance</h3>${table([['Page', 25], ['Instance'], ['Opens']], opened)}`
      : '',
    used.length > 0 ? html`<h3>Templates</h3>${table([['Template', 25], ['Pages']], used)}` : '',
  ];
}
