export type SessionStorage = object;
