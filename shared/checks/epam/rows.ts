import { isSameMessage } from '../../base/message.ts';
import * as messages from '../../base/messages.ts';
import { nameKey } from '../../base/name-key.ts';
import { placeholdersIn } from '../../compile/arguments.ts';
import type { CompiledProject } from '../../compile/compile.ts';
import { cellRef, type Finding } from '../../compile/problems.ts';
import type { SceneNode } from '../../compile/scene.ts';
import { heldBy } from '../../compile/scene.ts';
import { isInstance, type ObjectRow, type Structure } from '../../compile/structure.ts';
import { splitActions } from '../../objects/kit/actions.ts';
import { GESTURE } from '../../objects/kit/page-motion.ts';
import { objectTypeNamed } from '../../objects/registry.ts';
import { COLUMNS, type Column } from '../../project/columns.ts';
import { cellOf, isComment } from '../../project/document.ts';
import { parseOptions } from '../../text/options.ts';
import { EPAM_PARAMETER_TAKERS, FOREIGN_OPTIONS, foreignAction } from './vocabulary.ts';

type Fault = Omit<Finding, 'at'>;

const WORD_COLUMNS = [
  'Format',
  'Option',
  'Action',
  'ActionLimit1',
  'ActionLimit2',
  'InitAction',
  'ExitAction',
] as const;

/** The objects, options, actions and comments of the Project sheet. */
export function checkRows({ scope: { structure }, units }: CompiledProject): Finding[] {
  const { sheet, layout, containers } = structure;
  const findings = checkComments(structure);
  for (const object of containers.flatMap(({ head, members }) => [head, ...members])) {
    // The cells of an instance are arguments, which mean something only where they arrive.
    if (isInstance(object)) continue;
    for (const column of COLUMNS) {
      for (const fault of faultsOf(object, column))
        findings.push({ ...fault, at: cellRef(sheet, object.row, layout.columns[column]) });
    }
  }
  const visit = (node: SceneNode): void => {
    const { entry, typeName } = node;
    for (const column of WORD_COLUMNS) {
      const origin = entry.origins?.[column];
      if (!origin || !objectTypeNamed(typeName)) continue;
      const own = wordFaults(cellOf(entry.row, layout.columns[column]), column).map(({ message }) => message);
      for (const fault of wordFaults(entry.cells[column], column))
        if (!own.some((message) => isSameMessage(message, fault.message)))
          findings.push({ ...fault, at: cellRef(sheet, origin, layout.columns[column]) });
    }
    heldBy(node).forEach(visit);
  };
  for (const { root } of units.values()) visit(root);
  return findings;
}

function faultsOf(object: ObjectRow, column: Column): Fault[] {
  const type = objectTypeNamed(object.type);
  // What we do not know ourselves can only be EPAM's.
  if (!type) return [];
  const isEpamName = EPAM_PARAMETER_TAKERS.has(nameKey(type.name));
  if (column !== 'Object') {
    const isUnreached = !isEpamName && !type.vendor && placeholdersIn(object.cells[column]).length > 0;
    const message = messages.epamArguments({ type: type.name });
    return [
      ...(isUnreached ? [{ severity: 'warning', message } as const] : []),
      ...(WORD_COLUMNS.some((one) => one === column) ? wordFaults(object.cells[column], column) : []),
    ];
  }
  if (!type.vendor) return [];
  const message = isEpamName
    ? messages.epamNamesake({ type: type.name, vendor: type.vendor })
    : messages.epamObject({
        type: type.name,
        vendor: type.vendor,
        noun: type.vendor === 'atvise' ? 'control' : 'object',
      });
  return [{ severity: isEpamName ? 'warning' : 'error', message }];
}

function wordFaults(cell: string, column: Column): Fault[] {
  if (column === 'Option' || column === 'Format') {
    return parseOptions(cell).flatMap(({ name }): Fault[] => {
      const owner = FOREIGN_OPTIONS[column].get(nameKey(name));
      const message = messages.epamOption({ option: name, owner });
      return owner ? [{ severity: 'warning', message }] : [];
    });
  }
  return splitActions(cell)
    .flat()
    .flatMap((action) => foreignAction(action.replace(GESTURE, '')) ?? [])
    .map((form) => ({
      severity: 'warning',
      message: messages.epamAction({ form }),
    }));
}

function checkComments({ sheet, layout, containers }: Structure): Finding[] {
  return containers.flatMap(({ kind, name, start, end }) =>
    sheet.rows
      .slice(start, end)
      .filter((row) => isComment(cellOf(row, layout.columns.Object)))
      .map((row) => ({
        severity: 'error',
        message: messages.epamComment({ kind, name }),
        at: cellRef(sheet, row, layout.columns.Object),
      })),
  );
}
