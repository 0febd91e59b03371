import type { ComponentType } from 'react';
import { create } from 'zustand';

export type DialogView = ComponentType<{ onClose(): void }>;

export const useDialog = create<{ readonly View: DialogView | undefined }>(() => ({ View: undefined }));

/** Shows it in place of any other, until it calls `onClose`. */
export function showDialog(View: DialogView): void {
  useDialog.setState({ View });
}

export function closeDialog(): void {
  useDialog.setState({ View: undefined });
}
