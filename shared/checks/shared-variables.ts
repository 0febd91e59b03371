import { writtenBy } from '../analysis/access.ts';
import * as messages from '../base/messages.ts';
import type { Finding } from '../compile/problems.ts';
import { allBelow, heldBy, type SceneNode } from '../compile/scene.ts';
import { GROUP_TYPE } from '../objects/registry.ts';
import { isSystemVariable } from '../values/operand.ts';
import type { Survey, Visit } from './visit.ts';

// An instance that was copied and given a new caption, but not its own variables, drives the other's machine.

const numbersIn = (text: string): number[] => (text.match(/\d+/g) ?? []).map(Number);

/** A common reset has nothing of its instance in its name: no word of a caption, and no number of one. */
function isNamedAfter(name: string, captions: readonly string[]): boolean {
  const own = name.replace(/\b(plc|db|cpu|s)\d+/gi, '').toLowerCase();
  const words =
    captions
      .join(' ')
      .toLowerCase()
      .match(/\p{L}{3,}/gu) ?? [];
  return (
    words.some((word) => own.includes(word)) ||
    numbersIn(captions.join(' ')).some((number) => numbersIn(own).includes(number))
  );
}

function holdsWriter(node: SceneNode): boolean {
  return heldBy(node).some((held) => writtenBy(held).length > 0 || holdsWriter(held));
}

export function noteInstance({ node, enclosing, compiled, survey }: Visit): void {
  if (node.type !== GROUP_TYPE) return;
  if (!holdsWriter(node)) return;
  const objects = allBelow(node);
  const captions = objects
    .filter(({ entry, cells }) => entry.origins?.Text && cells.Text)
    .map(({ cells }) => cells.Text);
  if (captions.length === 0) return;
  const writes = objects.flatMap((object) =>
    writtenBy(object)
      .filter(({ name, parts }) => !isSystemVariable(name) && !parts)
      .map(({ name, key }) => {
        const isPassed =
          object.entry.origins?.[object.cells.VarValue.includes(name) ? 'VarValue' : 'Action'] !== undefined;
        // Buttons that each write a value of their own to one variable are a selector.
        const signature = [node.entry.name, key, object.cells.Action, object.props.choice].join('\0');
        return { name, signature, isOwn: isPassed || isNamedAfter(name, captions) };
      }),
  );
  const { sheet, layout } = compiled.scope.structure;
  const at = { sheetId: sheet.id, rowId: node.rowId, column: layout.columns.VarValue };
  const instance = enclosing.length > 1 ? `${enclosing[0]?.address}: ${node.address}` : undefined;
  if (writes.length > 0) survey.instances.push({ at, instance, captions, writes });
}

/** `P1` and `Pump 1` are one pump. */
function areAlike(a: readonly string[], b: readonly string[]): boolean {
  const [numbers, others] = [a, b].map((captions) => numbersIn(captions.join(' ')).join());
  return String(a) === String(b) || (numbers !== '' && numbers === others && a[0]?.[0] === b[0]?.[0]);
}

export function checkSharedVariables(surveys: readonly Survey[]): Finding[] {
  const instances = surveys.flatMap((survey) => survey.instances);
  const own = new Set(
    instances.flatMap(({ writes }) => writes.filter(({ isOwn }) => isOwn).map(({ signature }) => signature)),
  );
  const firsts = new Map<string, readonly string[]>();
  return instances.flatMap(({ captions, writes, at, instance }): Finding[] => {
    for (const { signature } of writes) if (!firsts.has(signature)) firsts.set(signature, captions);
    const shared = writes.find(
      ({ signature }) => own.has(signature) && !areAlike(firsts.get(signature) ?? [], captions),
    );
    if (!shared) return [];
    const others = firsts.get(shared.signature) ?? [];
    const differing = Math.max(
      0,
      captions.findIndex((caption, index) => caption !== others[index]),
    );
    const message = messages.sameVariable({
      text: captions[differing],
      shared: shared.name,
      other: others[differing],
    });
    return [{ severity: 'warning', message, at, instance }];
  });
}
