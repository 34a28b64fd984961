/** The build puts the package's version here. */
declare const TUREEN_VERSION: string;

export const VERSION = TUREEN_VERSION;
