import { FileText, Languages, type LucideIcon, MonitorSmartphone, Shapes, Table } from 'lucide-react';
import type { ExportFormat } from '#shared/host/export-api.ts';

interface FormatInfo {
  readonly label: string;
  readonly help: string;
  readonly icon: LucideIcon;
  /** The first is the usual one. '' is a folder. */
  readonly kinds: readonly [Kind, ...Kind[]];
}

interface Kind {
  readonly value: string;
  readonly label: string;
}

const FOLDER_OR_ZIP: FormatInfo['kinds'] = [
  { value: '', label: 'Folder' },
  { value: '.zip', label: 'Archive (.zip)' },
];

export const FORMATS: Readonly<Record<ExportFormat, FormatInfo>> = {
  web: {
    label: 'Web',
    help: 'The running screens, for the web root of a webMI server',
    icon: MonitorSmartphone,
    kinds: FOLDER_OR_ZIP,
  },
  atvise: {
    label: 'atvise displays',
    help: 'An SVG display for each page and group',
    icon: Shapes,
    kinds: FOLDER_OR_ZIP,
  },
  report: {
    label: 'Report',
    help: 'Pages, variables, alarms and access, to print for acceptance',
    icon: FileText,
    kinds: [{ value: '.html', label: 'Web page (.html)' }],
  },
  variables: {
    label: 'Variables',
    help: 'Each variable and where it is used, to edit and import again',
    icon: Table,
    kinds: [
      { value: '.xlsx', label: 'Workbook (.xlsx)' },
      { value: '.csv', label: 'Text (.csv)' },
    ],
  },
  texts: {
    label: 'Texts',
    help: 'All that an operator reads, for a translator to fill in',
    icon: Languages,
    kinds: [{ value: '.xlsx', label: 'Workbook (.xlsx)' }],
  },
};
