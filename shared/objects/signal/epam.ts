import type { EpamForm } from '../kit/epam-form.ts';
import { pictured } from '../kit/epam-pictures.ts';

/** EPAM turns nothing, but a picture can be turned beforehand. A text variable names images that are not known yet. */
export const signalForm: EpamForm = (object) => {
  const { props, live } = object;
  return (props.rotate || props.flip) && live.dataType?.kind !== 'text' ? pictured(object) : undefined;
};
