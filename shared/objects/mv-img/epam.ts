import * as losses from '../../base/losses.ts';
import { defineForm, ownRow } from '../kit/epam-form.ts';

export const mvImgForm = defineForm<{ readonly image: { readonly list?: unknown } }>((object) => {
  if (object.props.image.list) return undefined;
  object.lose('Object', losses.movingImage());
  return [{ ...ownRow(object, { Text: '', Action: '' }), type: 'Bar' }];
});
