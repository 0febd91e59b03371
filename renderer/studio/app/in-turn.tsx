// The first rendering of a large project would be one long task, so the parts of the window take turns.
import { type ReactNode, useEffect, useState } from 'react';
import { flushSync } from 'react-dom';
import { isLarge } from '../core/project/project-size.ts';
import { definePart, type Session, useSession } from '../core/project/session.ts';
import { nextTask } from '../ui/slices.ts';

/** In the order in which they come. */
const PARTS = ['dock', 'editor', 'panel'] as const;
type Part = (typeof PARTS)[number];

interface Queue {
  readonly waiting: { readonly part: Part; mount(): void }[];
  isRunning: boolean;
  /** A panel that is opened later is there at once, since its command may go on to focus it. */
  isOver: boolean;
}

const queueOf = definePart(
  (session): Queue => ({ waiting: [], isRunning: false, isOver: !isLarge(session.state.history.project) }),
);

async function run(session: Session): Promise<void> {
  const queue = queueOf(session);
  queue.isRunning = true;
  while (queue.waiting.length > 0) {
    await nextTask();
    const next = queue.waiting.sort((a, b) => PARTS.indexOf(a.part) - PARTS.indexOf(b.part)).shift();
    // The dock has yet to bring the other parts.
    if (next?.part !== 'dock') queue.isOver = true;
    flushSync(() => next?.mount());
  }
  queue.isRunning = false;
}

interface InTurnProps {
  readonly part: Part;
  readonly placeholder?: ReactNode;
  readonly children: ReactNode;
}

export function InTurn({ part, placeholder, children }: InTurnProps): ReactNode {
  const session = useSession();
  const [isDue, setDue] = useState(queueOf(session).isOver);
  useEffect(() => {
    if (isDue) return;
    const queue = queueOf(session);
    queue.waiting.push({ part, mount: () => setDue(true) });
    if (!queue.isRunning) void run(session);
  }, [isDue, part, session]);
  return isDue ? children : placeholder;
}
