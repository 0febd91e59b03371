import { type Cells, COLUMNS, type Column } from '../project/columns.ts';

export const ALL_COLUMNS = -1;

export function bitOfColumn(column: Column): number {
  return 1 << COLUMNS.indexOf(column);
}

/** The bits of the columns that differ. Spelt out, since a key that changes is many times as slow to look up. */
export function changedColumns(a: Cells, b: Cells): number {
  return (
    (a.Object === b.Object ? 0 : 1 << 0) |
    (a.Text === b.Text ? 0 : 1 << 1) |
    (a.Font === b.Font ? 0 : 1 << 2) |
    (a.X === b.X ? 0 : 1 << 3) |
    (a.Y === b.Y ? 0 : 1 << 4) |
    (a.DX === b.DX ? 0 : 1 << 5) |
    (a.DY === b.DY ? 0 : 1 << 6) |
    (a.Color === b.Color ? 0 : 1 << 7) |
    (a.Backcolor === b.Backcolor ? 0 : 1 << 8) |
    (a.Format === b.Format ? 0 : 1 << 9) |
    (a.Action === b.Action ? 0 : 1 << 10) |
    (a.Limit1 === b.Limit1 ? 0 : 1 << 11) |
    (a.Limit2 === b.Limit2 ? 0 : 1 << 12) |
    (a.ActionLimit1 === b.ActionLimit1 ? 0 : 1 << 13) |
    (a.ActionLimit2 === b.ActionLimit2 ? 0 : 1 << 14) |
    (a.VarValue === b.VarValue ? 0 : 1 << 15) |
    (a.VarType === b.VarType ? 0 : 1 << 16) |
    (a.VarState === b.VarState ? 0 : 1 << 17) |
    (a.Option === b.Option ? 0 : 1 << 18) |
    (a.Function === b.Function ? 0 : 1 << 19) |
    (a.InitAction === b.InitAction ? 0 : 1 << 20) |
    (a.ExitAction === b.ExitAction ? 0 : 1 << 21) |
    (a.Comment === b.Comment ? 0 : 1 << 22)
  );
}
