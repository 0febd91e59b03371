import type { Words } from './headings.ts';
import { type Markup, table } from './html.ts';

/** Room for both parties to sign. */
export function signatures(t: Words): Markup {
  const rows = ['For the supplier', 'For the customer'].map((party) => [t(party), '', '', '']);
  return table([['', 20], [t('Name')], [t('Place and date')], [t('Signature'), 32]], rows, 'signatures');
}
