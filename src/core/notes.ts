// A note tells of something that was given and is not used. It is no error, so it needs a way out of its own.

type Listener = (note: string) => void;

const given = new Set<string>();
let listener: Listener = (text) => process.emitWarning(text, 'CrsCheckNote');
let callersListener: Listener | undefined;

/** Gives a note to the `onNote` of the call in hand or, if it has none, once to the process. */
export function note(text: string): void {
  if (callersListener) callersListener(text);
  else if (!given.has(text)) {
    given.add(text);
    listener(text);
  }
}

/** In place of Node's warnings. */
export function sendNotesTo(print: Listener): void {
  listener = print;
}

export function withNotesTo<T>(onNote: Listener | undefined, action: () => T): T {
  const outer = callersListener;
  callersListener = onNote;
  try {
    return action();
  } finally {
    callersListener = outer;
  }
}
