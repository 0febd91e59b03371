import { actionsOf } from '#shared/analysis/action-lists.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import { allBelow, labelOf, type SceneNode } from '#shared/compile/scene.ts';
import { targetOf } from '#shared/objects/kit/property-values.ts';
import type { Words } from './headings.ts';
import { BOX, type Content, html, lines, table } from './html.ts';

function writtenBy(node: SceneNode): string[] {
  const { type, props } = node;
  const targets = actionsOf(node).map(({ action }) =>
    action.kind === 'entry'
      ? props.value
      : action.kind === 'set' || action.kind === 'step' || action.kind === 'toggle'
        ? (action.target ?? props.value)
        : undefined,
  );
  const own = type.writes?.(props) && type.input?.(props) ? targetOf(props) : undefined;
  return [own, ...targets].flatMap((variable) => variable?.name ?? []);
}

/** Which instance opens which faceplate, and what that then writes. */
export function faceplatesSection({ pages }: CompiledProject, t: Words): Content {
  const rows = pages.flatMap(({ name, root }) =>
    allBelow(root).flatMap((node) =>
      (node.faceplates ?? []).map((faceplate) => [
        name,
        labelOf(node),
        faceplate.address,
        lines([...new Set(allBelow(faceplate).flatMap(writtenBy))]),
        BOX,
      ]),
    ),
  );
  if (rows.length === 0) return html`<p>The project has no faceplates.</p>`;
  return html`<p>Each instance opens its faceplate with its own variables. The pictures are among the pages.</p>
${table([[t('Page'), 14], [t('Instance'), 20], [t('Opens'), 20], [t('Writes')], [t('Checked'), 12]], rows)}`;
}

/** Which pages have which template. */
export function templatesTable({ pages }: CompiledProject, t: Words): Content {
  const templates = new Map<string, string[]>();
  for (const { name, root } of pages) {
    const { template } = root;
    if (template) templates.set(template.address, [...(templates.get(template.address) ?? []), name]);
  }
  const used = [...templates].map(([template, names]) => [template, names.join(', ')]);
  return used.length > 0 ? html`<h3>${t('Templates')}</h3>${table([[t('Template'), 25], [t('Pages')]], used)}` : '';
}
