import {
  FileSpreadsheet,
  FileText,
  Languages,
  type LucideIcon,
  MonitorSmartphone,
  Server,
  Shapes,
  Table,
} from 'lucide-react';
import type { ExportFormat } from '#shared/host/export-api.ts';

interface FormatInfo {
  readonly label: string;
  readonly help: string;
  readonly icon: LucideIcon;
  /** The first is the usual one. '' is a folder. */
  readonly kinds: readonly [Kind, ...Kind[]];
  /** What to do with the finished export. */
  readonly steps?: readonly string[];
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
  panel: {
    label: 'Panel',
    help: 'The screens with their own server, to leave running beside the machine',
    icon: Server,
    kinds: [{ value: '', label: 'Folder' }],
    steps: [
      'Copy the folder to the computer at the machine. It needs only Node.js 20.19 or later.',
      'Run start.cmd on Windows or start.sh on Linux, and open the address that it prints.',
      'It starts read-only, and for that computer alone. Change both in settings.txt.',
      'README.txt tells how to add accounts, start it with the computer, and update it.',
    ],
  },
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
  epam: {
    label: 'EPAM',
    help: "A workbook and images in EPAM's terms. Not tried in EPAM itself",
    icon: FileSpreadsheet,
    kinds: FOLDER_OR_ZIP,
  },
  report: {
    label: 'Report',
    help: 'Pages, variables, access and test results, to print for acceptance',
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
