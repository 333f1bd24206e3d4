// What the command shares with the library beyond its public names. The package does not export this entry.
export { quoteForShell } from './repository/host.js';
