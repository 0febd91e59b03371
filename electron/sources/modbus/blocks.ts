import { type Area, holdsBits } from '#shared/values/modbus-item.ts';

export interface Span {
  readonly area: Area;
  readonly offset: number;
  readonly width: number;
}

/** What one request reads. */
export interface Block<Member extends Span> extends Span {
  readonly members: readonly Member[];
}

const mostOf = (area: Area): number => (holdsBits(area) ? 2000 : 125);

function blockOf<Member extends Span>(members: readonly Member[], { area, offset }: Span): Block<Member> {
  return { area, offset, width: Math.max(...members.map((one) => one.offset + one.width)) - offset, members };
}

/** Joins neighbours. `gap` is how many places that nobody needs a block may span, since a device may lack them. */
export function blocksOf<Member extends Span>(spans: readonly Member[], gap: number): Block<Member>[] {
  const sorted = spans.toSorted((a, b) => a.area.localeCompare(b.area) || a.offset - b.offset);
  const runs: { first: Member; end: number; members: Member[] }[] = [];
  for (const span of sorted) {
    const run = runs.at(-1);
    const end = Math.max(run?.end ?? 0, span.offset + span.width);
    if (run?.first.area === span.area && span.offset <= run.end + gap && end - run.first.offset <= mostOf(span.area)) {
      run.members.push(span);
      run.end = end;
    } else runs.push({ first: span, end: span.offset + span.width, members: [span] });
  }
  return runs.map(({ first, members }) => blockOf(members, first));
}

/** For a block that the device refuses. Nothing if it has one member only. */
export function halvesOf<Member extends Span>({ members }: Block<Member>): Block<Member>[] | undefined {
  const middle = Math.floor(members.length / 2);
  const halves = [members.slice(0, middle), members.slice(middle)];
  return middle === 0 ? undefined : halves.flatMap((half) => (half[0] ? blockOf(half, half[0]) : []));
}
