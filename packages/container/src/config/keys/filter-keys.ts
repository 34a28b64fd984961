export const FILTER_KEYS = {};
