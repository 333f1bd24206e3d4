import { type ReactNode, useCallback, useSyncExternalStore } from 'react';
import type { Session } from '../run/session.js';
import { ColorContext } from './rows.js';
import { Screen } from './screen.js';
import { useKeys } from './use-keys.js';

interface Props {
  readonly session: Session;
  readonly hasColor: boolean;
}

export function App({ session, hasColor }: Props): ReactNode {
  // Drawing waits until all the keys that have arrived are handled, so that a held key builds up no backlog.
  const subscribe = useCallback((draw: () => void) => session.subscribe(() => setImmediate(draw)), [session]);
  const state = useSyncExternalStore(subscribe, () => session.state);
  useKeys(
    (key) => session.press(key),
    () =>
      session.dispatch({ type: 'tell', message: 'Pasted text is ignored here. Press e to paste it in your editor.' }),
  );
  return (
    <ColorContext value={hasColor}>
      <Screen state={state} />
    </ColorContext>
  );
}
