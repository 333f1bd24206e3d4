const KEYBOARD_SIGNALS = ['SIGINT', 'SIGQUIT'] as const;

/**
 * While the editor runs, Ctrl-C and Ctrl-\ are its keys: Emacs sends SIGINT for C-g. This hides them from the process.
 * The returned function takes them back. Given the signal that ended the editor, it passes that one on, as git does.
 */
export function lendKeyboardSignals(): (endedBy: NodeJS.Signals | null) => void {
  const received = new Set<NodeJS.Signals>();
  const note = (name: NodeJS.Signals): unknown => received.add(name);
  const lent = KEYBOARD_SIGNALS.map((name) => {
    const listeners = process.rawListeners(name) as NodeJS.SignalsListener[];
    // Added first, since with no listener at all the signal would end this process.
    process.on(name, note);
    for (const listener of listeners) process.off(name, listener);
    return { name, listeners };
  });
  return (endedBy) => {
    for (const { name, listeners } of lent) {
      for (const listener of listeners) process.on(name, listener);
      process.off(name, note);
    }
    if (endedBy && received.has(endedBy) && !process.emit(endedBy, endedBy)) process.kill(process.pid, endedBy);
  };
}
