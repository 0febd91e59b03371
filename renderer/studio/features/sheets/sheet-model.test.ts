import fc from 'fast-check';
import { expect, test } from 'vitest';
import { setCells } from '#shared/edit/sheets/cells.ts';
import { findSheet, widthOf } from '#shared/project/document.ts';
import { project } from '#shared/testing/projects.ts';
import { session, showProject } from '../../core/project/testing/session.ts';
import { transact, undoLast } from '../../core/project/transactions.ts';
import { sheetModel } from './sheet-model.ts';

test('the used columns follow every edit and undo', () => {
  const write = fc.record({ row: fc.nat(5), column: fc.nat(8), text: fc.constantFrom('', 'x') });
  const property = fc.property(fc.array(fc.option(write), { minLength: 10, maxLength: 30 }), (writes) => {
    showProject(project('#Page=a\n[Notes] A B\none B=two'), { name: 'notes' });
    const notes = () => findSheet(session.state.history.project, 'Notes');
    for (const one of writes) {
      if (one) void transact(session, 'Edit', (before) => ({ project: setCells(before, notes().id, [one]) }));
      else undoLast(session);
      expect(sheetModel(session, session.state, notes(), []).used.columns).toBe(widthOf(notes()));
    }
  });
  fc.assert(property, { numRuns: 20 });
});
