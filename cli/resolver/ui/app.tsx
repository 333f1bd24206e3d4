import { type ReactNode, useCallback, useSyncExternalStore } from 'react';
import type { Session } from '../run/session.js';
import { ColorContext } from './rows.js';
import { Screen } from './screen.js';
import type { Palette } from './style.js';
import { useKeys } from './use-keys.js';

interface Props {
  readonly session: Session;
  readonly palette: Palette;
}

export function App({ session, palette }: Props): ReactNode {
  // Drawing waits until all the keys that have arrived are handled, so that a held key builds up no backlog.
  const subscribe = useCallback((draw: () => void) => session.subscribe(() => setImmediate(draw)), [session]);
  const state = useSyncExternalStore(subscribe, () => session.state);
  useKeys(
    (key) => session.press(key),
    (text) => session.paste(text),
  );
  return (
    <ColorContext value={palette}>
      <Screen state={state} />
    </ColorContext>
  );
}
