import { messageOf, type PortRequest } from '@tureen/container/internal';
import type { WorkerHandle } from '../cluster/worker-handle.ts';
import { HeldPort } from './held-port.ts';

/**
 * The server's ports under `--watch`. Node's cluster module closes a port when its last worker leaves, which would
 * refuse clients during each restart. So the primary opens the ports that the workers ask for.
 */
export class HeldPorts {
  readonly #ports = new Set<HeldPort>();

  /** Answers a worker's request for a port. */
  async open(request: PortRequest, worker: WorkerHandle): Promise<void> {
    const port = this.#find(request) ?? this.#add(request);
    port.addWorker(worker);
    try {
      worker.send({ tureen: 'listening', name: request.name, address: await port.address });
    } catch (error) {
      this.#ports.delete(port);
      const { code } = error as NodeJS.ErrnoException;
      worker.send({ tureen: 'listening', name: request.name, failure: { message: messageOf(error), code } });
    }
  }

  setFailed(hasFailed: boolean): void {
    for (const port of this.#ports) port.setFailed(hasFailed);
  }

  /** Closes the ports that the configuration no longer names. */
  closeUnused(): void {
    this.#closeWhere((port) => !port.isInUse);
  }

  closeAll(): void {
    this.#closeWhere(() => true);
  }

  #find({ name, host, port }: PortRequest): HeldPort | undefined {
    return [...this.#ports].find(
      ({ request }) => request.name === name && request.host === host && request.port === port,
    );
  }

  #add(request: PortRequest): HeldPort {
    // The same number on another address, or for another purpose, would be in the way.
    this.#closeWhere((port) => !port.isInUse && port.request.port === request.port);
    const port = new HeldPort(request);
    this.#ports.add(port);
    return port;
  }

  #closeWhere(test: (port: HeldPort) => boolean): void {
    for (const port of [...this.#ports].filter(test)) {
      port.close();
      this.#ports.delete(port);
    }
  }
}
