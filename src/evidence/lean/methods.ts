// The states of each `Method` under lean/Proof, and how they change.

import { largerBig } from '../../core/math/arrays.js';
import { bitsOf, type Item, type Process, waiting } from './process.js';
import { fits, minus, type Room, Rooms } from './rooms.js';
import { literal } from './syntax.js';

export interface Method<State> {
  /** The method, and the type of its states, in Lean. */
  term(process: string): string;
  readonly stateType: string;
  readonly start: State;
  /** What follows if no item is active, with `later` to come. */
  pass(state: State, later: bigint): State;
  /** What follows if this item is, and which groups then still matter. */
  take(state: State, item: Item, later: bigint): { state: State; todo: bigint };
  worth(state: State, item: Item, passed: bigint, taken: bigint): bigint;
  final(state: State): bigint;
  text(state: State): string;
  /** How many states it counts for. */
  weight(state: State): number;
}

export function online(process: Process): Method<Room> {
  const rooms = new Rooms(process);
  const { items, byVertex } = process;
  return {
    term: (name) => `online ${name} ${rooms.decoder} ${!byVertex}`,
    stateType: 'Nat',
    start: rooms.full,
    pass: (room, later) => rooms.roundedUp(room, later),
    take(room, { size }, later) {
      if (!fits(size, room)) return { state: rooms.roundedUp(room, later), todo: later };
      const left = minus(room, size);
      const open = waiting(process, later).filter(
        (group) => byVertex || group.items.some((id) => fits(items[id].size, left)),
      );
      const todo = bitsOf(open.map(({ id }) => id));
      return { state: rooms.roundedUp(left, todo), todo };
    },
    worth: (room, { size, value }, passed, taken) => (fits(size, room) ? largerBig(passed, value + taken) : passed),
    final: () => 0n,
    text: (room) => literal(rooms.code(room)),
    weight: () => 1,
  };
}

interface Pair {
  readonly room: Room;
  readonly value: bigint;
}
type Front = readonly Pair[];

/** The pairs that no other beats in both room and value, the most valuable first. */
function paretoFront(pairs: Front, rooms: Rooms): Front {
  const front: Pair[] = [];
  const sorted = pairs.toSorted((left, right) =>
    Number(right.value - left.value || rooms.code(right.room) - rooms.code(left.room)),
  );
  for (const pair of sorted) if (!front.some(({ room }) => fits(pair.room, room))) front.push(pair);
  return front;
}

function fronts(rooms: Rooms, round: 'roundedUp' | 'roundedDown'): Omit<Method<Front>, 'term' | 'final'> {
  const pass = (front: Front, later: bigint): Front =>
    paretoFront(
      front.map(({ room, value }) => ({ room: rooms[round](room, later), value })),
      rooms,
    );
  return {
    stateType: '(List Pair)',
    start: [{ room: rooms.full, value: 0n }],
    pass,
    take(front, item, later) {
      const grown = front
        .filter(({ room }) => fits(item.size, room))
        .map(({ room, value }) => ({ room: minus(room, item.size), value: value + item.value }));
      return { state: pass([...front, ...grown], later), todo: later };
    },
    worth: (_front, _item, _passed, taken) => taken,
    text: (front) =>
      front.reduceRight(
        (rest, { room, value }) => `(pair ${literal(rooms.code(room))} ${literal(value)} ${rest})`,
        'noPair',
      ),
    weight: ({ length }) => length,
  };
}

export function offline(process: Process): Method<Front> {
  const rooms = new Rooms(process);
  return { ...fronts(rooms, 'roundedUp'), term: () => `offline ${rooms.decoder}`, final: ([best]) => best.value };
}

/** Bounds how far the prophet's value falls short of `most`. */
export function hindsight(process: Process, most: bigint): Method<Front> {
  const rooms = new Rooms(process);
  return {
    ...fronts(rooms, 'roundedDown'),
    term: () => `hindsight ${rooms.decoder} ${most}`,
    final: ([best]) => most - best.value,
  };
}
