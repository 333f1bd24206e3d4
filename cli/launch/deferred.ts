/** Stands for a module, and loads it when it is first looked at. */
export function deferred(load: () => object): object {
  let isLoaded = false;
  function filled(exports: object): object {
    if (!isLoaded) Object.assign(exports, load());
    isLoaded = true;
    return exports;
  }
  return new Proxy(
    {},
    {
      get: (exports, name) => Reflect.get(filled(exports), name),
      has: (exports, name) => Reflect.has(filled(exports), name),
      ownKeys: (exports) => Reflect.ownKeys(filled(exports)),
      getOwnPropertyDescriptor: (exports, name) => Reflect.getOwnPropertyDescriptor(filled(exports), name),
    },
  );
}
