import type { Point, Size } from '../../paint/geometry.ts';
import type { Operand, VariableRef } from '../../values/operand.ts';
import type { UnitFunction } from '../../values/units.ts';
import type { Value } from '../../values/value.ts';
import type { ActionList } from './actions.ts';
import type { ColorSource, IndicationList, Localized } from './property.ts';

export type Corner = 'top-left' | 'top-right' | 'bottom-left' | 'bottom-right';

/** The properties that the runtime itself acts on, for every type that declares them under these names. */
export interface CommonProps {
  readonly value?: VariableRef | undefined;
  /** Where writes go, when VarValue is only the feedback. */
  readonly setAddress?: VariableRef | undefined;
  readonly limit1?: Operand | undefined;
  readonly limit2?: Operand | undefined;
  /** The conversion for each unit system. The limits are in the PLC's unit. */
  readonly units?: readonly UnitFunction[] | undefined;
  readonly belowLimit?: ActionList;
  readonly aboveLimit?: ActionList;
  readonly color?: readonly ColorSource[];
  readonly backcolor?: readonly ColorSource[];
  readonly initAction?: ActionList;
  readonly exitAction?: ActionList;
  /** Of a page: one entry for each of `SWIPES`, or none at all. */
  readonly swipes?: ActionList;
  /** A display script's file. */
  readonly script?: string | undefined;
  /** What that script finds in `webMI.query`. */
  readonly query?: Readonly<Record<string, string>> | undefined;

  /** The group that lies under a page's objects. */
  readonly template?: string;
  /** A definition's objects are scaled to the size of each instance. */
  readonly stretches?: boolean;
  /** What a scroll list scrolls over, while nothing in it is hidden or moved. */
  readonly extent?: Size;
  /** It looks pressed while the page that it opens is shown. */
  readonly isTab?: boolean;
  /** From the corner of its box, before it is turned. Without any, it runs across its box. */
  readonly points?: readonly Point[] | undefined;
  readonly rotate?: Operand | undefined;
  readonly flip?: 'h' | 'v' | undefined;
  readonly state?: VariableRef | undefined;
  readonly stateInverted?: boolean;
  readonly level?: number | undefined;
  readonly right?: string;
  readonly activation?: VariableRef | undefined;
  readonly activationValue?: string;
  readonly accessNotification?: boolean;

  readonly tabIndex?: number | undefined;
  readonly tooltip?: Localized<string>;
  /** Of the list that it opens. */
  readonly maxLines?: number | undefined;
  readonly lineHeight?: number | undefined;
  readonly radioGroup?: string;
  /** The value that a member of a radio group stands for. */
  readonly choice?: Value;
  readonly consistencyGroup?: string;

  readonly statusMonitoring?: boolean;
  readonly statusTrigger?: string;
  readonly statusIndication?: IndicationList;
  readonly alarm?: string;
  readonly alarmIndication?: IndicationList;

  readonly menuPosition?: Corner | 'none' | undefined;
  readonly menuOnHover?: boolean;
  readonly menuOffsetX?: number | undefined;
  readonly menuOffsetY?: number | undefined;
  readonly menuClickFrame?: number | undefined;
}

/** The variable that an object shows. */
export function subjectOf(props: CommonProps): VariableRef | undefined {
  return props.value ?? props.setAddress;
}

/** The variable that it writes. */
export function targetOf(props: CommonProps): VariableRef | undefined {
  return props.setAddress ?? props.value;
}
