import type { DeploymentDescriptorBuilder, ServerConfig } from 'tureen';
import { addAdmin } from 'tureen/admin';

/** Adds the back-office and the SMS API. It is a module of its own so that the command loads them only when they are on. */
export function setUpAdmin(builder: DeploymentDescriptorBuilder, config: ServerConfig): void {
  addAdmin(builder, config);
}
