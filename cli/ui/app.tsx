import { type ReactNode, useSyncExternalStore } from 'react';
import type { Session } from '../resolver/run/session.js';
import { ColorContext } from './rows.js';
import { Screen } from './screen.js';
import { useKeys } from './use-keys.js';

interface Props {
  readonly session: Session;
  readonly hasColor: boolean;
}

export function App({ session, hasColor }: Props): ReactNode {
  const state = useSyncExternalStore(session.subscribe, () => session.state);
  useKeys((key) => session.press(key));
  return (
    <ColorContext value={hasColor}>
      <Screen state={state} />
    </ColorContext>
  );
}
