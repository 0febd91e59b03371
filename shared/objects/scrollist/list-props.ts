import type { Size } from '../../paint/geometry.ts';
import type { ListContent } from '../kit/object-type.ts';
import type { CommonProps } from '../kit/property-values.ts';
import { extentOf } from './layout.ts';

const DEFAULT_STEP = 20;

/** As either row has them. */
interface RowProps extends CommonProps {
  readonly border?: string | undefined;
  readonly columnWidth?: number | undefined;
  readonly rowHeight?: number | undefined;
  readonly fixedSize?: boolean | undefined;
  readonly closesRows?: boolean | undefined;
  readonly closesColumns?: boolean | undefined;
  readonly followsX?: boolean | undefined;
}

export interface ListProps extends RowProps {
  readonly extent: Size;
  /** One column and one row. */
  readonly step: Size;
}

/** Joins the properties of the `#Scrollist` row and of its definition. */
export function listPropsOf(own: RowProps, defined: RowProps, { boxes, stated, scale }: ListContent): ListProps {
  const { x = 1, y = 1 } = scale ?? {};
  const [first] = boxes;
  const fixedSize = own.fixedSize || defined.fixedSize;
  const content = extentOf(boxes);
  return {
    ...defined,
    ...own,
    border: own.border === 'none' ? defined.border : own.border,
    fixedSize,
    closesRows: own.closesRows || defined.closesRows,
    closesColumns: own.closesColumns || defined.closesColumns,
    followsX: own.followsX || defined.followsX,
    extent: fixedSize
      ? {
          width: Math.round(stated.width * x) || content.width,
          height: Math.round(stated.height * y) || content.height,
        }
      : content,
    step: {
      width: (defined.columnWidth ?? 0) * x || first?.width || DEFAULT_STEP,
      height: (defined.rowHeight ?? 0) * y || first?.height || DEFAULT_STEP,
    },
  };
}
