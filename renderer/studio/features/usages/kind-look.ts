import {
  Component,
  Image,
  Languages,
  List,
  type LucideIcon,
  Monitor,
  Palette,
  Table2,
  Type,
  Variable,
} from 'lucide-react';
import type { TargetKind } from '#shared/analysis/targets.ts';

export const KIND_LOOKS: Readonly<Record<TargetKind, { readonly icon: LucideIcon; readonly heading: string }>> = {
  variable: { icon: Variable, heading: 'Variables' },
  page: { icon: Monitor, heading: 'Pages' },
  group: { icon: Component, heading: 'Groups' },
  scrollist: { icon: List, heading: 'Scroll lists' },
  sheet: { icon: Table2, heading: 'Sheets' },
  color: { icon: Palette, heading: 'Colours' },
  font: { icon: Type, heading: 'Fonts' },
  text: { icon: Languages, heading: 'Text keys' },
  image: { icon: Image, heading: 'Files' },
};
