import { writtenBy } from '../analysis/access.ts';
import type { Finding } from '../compile/problems.ts';
import type { SceneNode } from '../compile/scene.ts';
import { group } from '../objects/group/group.ts';
import { isSystemVariable } from '../values/operand.ts';
import type { Survey, Visit } from './visit.ts';

// An instance that was copied and given a new caption, but not its own variables, drives the other's machine.

function within(node: SceneNode): SceneNode[] {
  return node.children.flatMap((child) => [child, ...within(child)]);
}

export function noteInstance({ node, enclosing, compiled, survey }: Visit): void {
  if (node.type !== group) return;
  const objects = within(node);
  const writes = objects.flatMap((object) =>
    writtenBy(object)
      .filter(({ name, parts }) => !isSystemVariable(name) && !parts)
      .map(({ name, key }) => ({
        name,
        // Buttons that each write a value of their own to one variable are a selector.
        deed: [node.entry.name, key, object.cells.Action, object.props.choice].join('\0'),
        // One that all instances share on purpose, such as a common reset, has neither an argument nor a number.
        isOwn:
          /\d/.test(name) ||
          object.entry.origins?.[object.cells.VarValue.includes(name) ? 'VarValue' : 'Action'] !== undefined,
      })),
  );
  if (writes.length === 0) return;
  const { sheet, layout } = compiled.scope.structure;
  const captions = objects
    .filter(({ entry, cells }) => entry.origins?.Text && cells.Text)
    .map(({ cells }) => cells.Text);
  if (captions.length === 0) return;
  survey.instances.push({
    at: { sheetId: sheet.id, rowId: node.rowId, column: layout.columns.VarValue },
    instance: enclosing.length > 1 ? `${enclosing[0]?.address}: ${node.address}` : undefined,
    captions,
    writes: writes.some(({ isOwn }) => isOwn) ? writes.filter(({ isOwn }) => isOwn) : writes,
  });
}

export function checkTwins(surveys: readonly Survey[]): Finding[] {
  const firsts = new Map<string, readonly string[]>();
  return surveys
    .flatMap(({ instances }) => instances)
    .flatMap(({ captions, writes, at, instance }): Finding[] => {
      for (const { deed } of writes) if (!firsts.has(deed)) firsts.set(deed, captions);
      const twin = writes.find(({ deed }) => String(firsts.get(deed)) !== String(captions));
      if (!twin) return [];
      const others = firsts.get(twin.deed) ?? [];
      const differing = Math.max(
        0,
        captions.findIndex((caption, index) => caption !== others[index]),
      );
      const message = `"${captions[differing]}" writes ${twin.name}, as the instance "${others[differing]}" does. Give each its own variable.`;
      return [{ severity: 'warning', code: 'same-variable', message, at, instance }];
    });
}
