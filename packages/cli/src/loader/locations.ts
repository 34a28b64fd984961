const beside = (name: string): string => new URL(name, import.meta.url).href;

/** Where the running copy's modules are. The one-file build has them elsewhere. */
export const locations = {
  hooks: beside('hooks.js'),
  register: beside('register.js'),
  entries: {
    tureen: beside('index.js'),
    'tureen/testing': beside('testing.js'),
    'tureen/admin': beside('admin.js'),
    'tureen/mock': beside('mock.js'),
  } as Readonly<Record<string, string>>,
};
