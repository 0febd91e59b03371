import { type ImportedDisplays, importDisplays } from '../import-displays.ts';

const NAMESPACES =
  'xmlns="http://www.w3.org/2000/svg" xmlns:atv="http://webmi.atvise.com/2007/svgext" xmlns:xlink="http://www.w3.org/1999/xlink"';

export function display(body: string, width = 400, height = 300): string {
  return `<svg width="${width}" height="${height}" ${NAMESPACES}>${body}</svg>`;
}

export const script = (source: string): string => `<script type="text/ecmascript"><![CDATA[${source}]]></script>`;

/** A value that starts with `+` follows the parameter `base`. */
function argumentsOf(given: Readonly<Record<string, string>>): string {
  return Object.entries(given)
    .map(([name, value]) =>
      value.startsWith('+')
        ? `<atv:argument name="${name}" prefix="base" value="${value.slice(1)}"/>`
        : `<atv:argument name="${name}" value="${value}"/>`,
    )
    .join('');
}

export function vendor(name: string, place: string, given: Readonly<Record<string, string>> = {}): string {
  return `<svg ${place} xlink:href="SYSTEM.LIBRARY.ATVISE.OBJECTDISPLAYS.Advanced.${name}">${argumentsOf(given)}</svg>`;
}

export function instance(name: string, place: string, given: Readonly<Record<string, string>> = {}): string {
  return `<svg ${place} xlink:href="SYSTEM.LIBRARY.PROJECT.OBJECTDISPLAYS.${name}">${argumentsOf(given)}</svg>`;
}

export function imported(files: Readonly<Record<string, string>>): Promise<ImportedDisplays> {
  return importDisplays(Object.entries(files).map(([path, text]) => ({ path, read: async () => Buffer.from(text) })));
}
