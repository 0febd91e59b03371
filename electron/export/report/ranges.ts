import { actionsOf } from '#shared/analysis/action-lists.ts';
import type { CompiledProject } from '#shared/compile/compile.ts';
import type { SceneNode } from '#shared/compile/scene.ts';
import { heldBy } from '#shared/compile/scene.ts';
import type { ColorSource } from '#shared/objects/kit/property.ts';
import { subjectOf } from '#shared/objects/kit/property-values.ts';
import type { RangeDefinition } from '#shared/objects/ranges/definition.ts';
import { type Boundary, boundaryValues } from '#shared/objects/ranges/ranges.ts';
import { valueTypeOf } from '#shared/runtime/stage/appearance.ts';
import { allPages } from '#shared/security/security.ts';
import { rangeOf } from '#shared/values/data-types.ts';
import type { Operand } from '#shared/values/operand.ts';
import { operandText } from '#shared/values/operand.ts';
import { numberOf } from '#shared/values/value.ts';
import type { Words } from './headings.ts';
import { type Content, html, lines, muted, table } from './html.ts';

/** Every object that has limits or coloured ranges. */
export function rangesSection(compiled: CompiledProject, t: Words): Content {
  const nodesIn = (node: SceneNode): SceneNode[] => [node, ...heldBy(node).flatMap(nodesIn)];
  const rows = allPages(compiled).flatMap((page) =>
    nodesIn(page.root).flatMap((node) => {
      const { props, type, address } = node;
      const bands = bandsOf(node, compiled);
      if (!props.limit1 && !props.limit2 && bands.length === 0) return [];
      const variable = subjectOf(props) ?? node.variables[0];
      const unit = compiled.variables.get(variable?.key ?? '')?.unit ?? '';
      const kind = `${type.name}${type.writes?.(props) || actionsOf(node).some(({ action }) => action.kind === 'entry') ? ', input' : ''}`;
      const names = subjectOf(props) ? [variable?.name ?? ''] : node.cells.VarValue.split(',');
      return [
        [
          page.name,
          lines([address, muted(kind)]),
          lines(names),
          operandText(props.limit1),
          operandText(props.limit2),
          subjectOf(props) ? unit : '',
          lines(bands),
        ],
      ];
    }),
  );
  if (rows.length === 0) return html`<p>No object has limits or ranges.</p>`;
  return html`<p>For a bar, meter or trend the limits are the ends of its scale, and for other objects the values in range. An input refuses a value outside them.</p>
${table([[t('Page'), 11], [t('Object'), 19], [t('Variable'), 23], [t('From'), 9], [t('To'), 9], [t('Unit'), 7], [t('Ranges')]], rows)}`;
}

function band(color: ColorSource | undefined, text: string): Content {
  if (typeof color === 'object') return html`${text} ${muted(`colour from ${color.name}`)}`;
  return html`<span class="swatch" style="background:${color ?? 'none'}"></span>${text}`;
}

/** The stretches of a sheet of ranges, and the limits that colour a control. */
function bandsOf(node: SceneNode, compiled: CompiledProject): Content[] {
  const props = node.props as Readonly<Record<string, unknown>>;
  return Object.entries(node.type.properties).flatMap(([key, { editor, category, label }]) => {
    if (!props[key]) return [];
    if (editor.kind === 'sheet' && editor.sheet.rangeSettings)
      return stretchesOf(props[key] as RangeDefinition, node, compiled);
    if (category !== 'Limits' || editor.kind !== 'number') return [];
    const colors = props[`${key}Color`] as readonly ColorSource[] | undefined;
    return band(colors?.[0], `${label}: ${operandText(props[key] as Operand)}`);
  });
}

function stretchesOf({ ranges }: RangeDefinition, node: SceneNode, compiled: CompiledProject): Content[] {
  const limits = [node.props.limit1, node.props.limit2];
  const fixed = limits.map((limit, end) =>
    limit ? ('constant' in limit ? numberOf(limit.constant) : undefined) : rangeOf(valueTypeOf(node, compiled))?.[end],
  );
  const boundaries = ranges.map(({ boundary }) => boundary);
  const named = (boundary: Boundary): string => {
    if ('amount' in boundary)
      return boundary.kind === 'index' ? `element [${boundary.amount}]` : `${boundary.amount}% of the scale`;
    return operandText(limits[boundary.kind === 'limit1' ? 0 : 1]) || boundary.kind;
  };
  const values = boundaryValues(boundaries, fixed, undefined);
  const texts = boundaries.map((boundary, index) => values[index] ?? named(boundary));
  return ranges.slice(0, -1).map(({ color }, index) => band(color, `${texts[index]} to ${texts[index + 1]}`));
}
