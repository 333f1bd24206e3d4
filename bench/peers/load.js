/** Imports a package from this directory's own node_modules. */
export const loadPeer = (name) => import(name);
