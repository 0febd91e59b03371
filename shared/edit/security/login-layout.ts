import type { Box, Size } from '../../paint/geometry.ts';
import type { Cells } from '../../project/columns.ts';

type RowCells = Partial<Cells>;
/** X, Y, width and height, before scaling. */
type Place = readonly [number, number, number, number];

const WINDOW = { width: 360, height: 212 };
const INK = '#1f2933';

function boxCells({ x, y, width, height }: Box): RowCells {
  return { X: String(x), Y: String(y), DX: String(width), DY: String(height) };
}

/** The rows of the login windows, sized for one screen. */
export class LoginLayout {
  readonly openerSize: Size;
  readonly #screen: Size;
  readonly #scale: number;

  constructor(screen: Size) {
    const fitting = Math.min(screen.width / (WINDOW.width + 24), screen.height / (WINDOW.height + 24));
    this.#screen = screen;
    this.#scale = Math.min(fitting, Math.max(1, fitting / 3));
    this.openerSize = { width: this.#scaled(96), height: this.#scaled(40) };
  }

  opener(box: Box, login: string): RowCells {
    return { ...this.#button('login', 'Log in', [0, 0, 0, 0], `#Page=${login}`), ...boxCells(box) };
  }

  login(name: string, variable: string): RowCells[] {
    return [
      ...this.#window(name, 'Log in', 'Touch the field and enter your password.'),
      {
        Object: '#Variable=password',
        Text: '%s',
        ...this.#look([20, 84, 320, 44], 16, 'white'),
        Format: 'Border=Signal',
        Action: 'SetVar&Close',
        VarValue: variable,
        VarType: 'WSTRING',
      },
      this.#button('logout', 'Log out', [20, 148, 154, 44], 'PWL=0&Close'),
      this.#button('close', 'Close', [186, 148, 154, 44], 'Close'),
    ];
  }

  wrong(name: string, login: string): RowCells[] {
    return [
      ...this.#window(name, 'Wrong password', 'Capital and small letters count.'),
      this.#button('retry', 'Try again', [20, 148, 154, 44], `Close&#Page=${login}`),
      this.#button('close', 'Close', [186, 148, 154, 44], 'Close'),
    ];
  }

  #window(name: string, title: string, hint: string): RowCells[] {
    const [width, height] = [this.#scaled(WINDOW.width), this.#scaled(WINDOW.height)];
    const [x, y] = [Math.floor((this.#screen.width - width) / 2), Math.floor((this.#screen.height - height) / 2)];
    const label = { Backcolor: 'transparent', Option: 'Pos=Left' };
    return [
      {
        Object: `#Page=${name}`,
        ...this.#look([0, 0, 0, 0], 14, '#f4f5f7'),
        ...boxCells({ x, y, width, height }),
        Format: 'Border=Shadow',
      },
      {
        Object: '#Signal=title',
        Text: title,
        ...this.#look([16, 16, 328, 32], 20, ''),
        ...label,
        Font: this.#font(20, 'F'),
      },
      { Object: '#Signal=hint', Text: hint, ...this.#look([16, 50, 328, 24], 14, ''), ...label, Color: '#52606d' },
    ];
  }

  #button(id: string, text: string, place: Place, action: string): RowCells {
    return {
      Object: `#Button=${id}`,
      Text: text,
      ...this.#look(place, 14, '#e6e8ea'),
      Format: 'Border=Button',
      Action: action,
    };
  }

  #look(place: Place, fontSize: number, backcolor: string): RowCells {
    const [x = 0, y = 0, width = 0, height = 0] = place.map((length) => this.#scaled(length));
    return { ...boxCells({ x, y, width, height }), Font: this.#font(fontSize), Color: INK, Backcolor: backcolor };
  }

  #font(size: number, style = ''): string {
    return `Arial${Math.max(1, Math.floor(size * this.#scale))}${style}.FNT`;
  }

  #scaled(length: number): number {
    return Math.round(length * this.#scale);
  }
}
