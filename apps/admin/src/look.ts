import base from './assets/base.css?raw';
import components from './assets/components.css?raw';

/**
 * The back-office's look, light and dark, for pages that should match it. It styles plain elements, and the classes
 * `card`, `tiles`, `tile`, `badge`, `notice`, `empty`, `toolbar` and `scroll`; `good`, `warn` and `bad` give a colour.
 */
export const ADMIN_STYLESHEET: string = base + components;
