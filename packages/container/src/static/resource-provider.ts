export type ResourceProvider = object;
