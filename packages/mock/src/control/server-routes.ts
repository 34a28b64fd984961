import type { HttpServletRequest } from 'tureen';
import type { Engine } from '../engine.ts';
import { messageOf } from '../wire/expectation-error.ts';
import type { Field } from '../wire/field.ts';
import type { ControlResponse } from './control-response.ts';

const SHARED_SERVER: ControlResponse = {
  status: 400,
  body: 'This route is not supported for a MockServlet, which shares its server with other servlets',
};

/** The answer of `status` and of the liveness path. */
export function statusOf(engine: Engine, request: HttpServletRequest): { ports: number[] } {
  return { ports: engine.server?.ports() ?? [request.getLocalPort()] };
}

export function bind({ server }: Engine, body: Field): ControlResponse | Promise<ControlResponse> {
  if (!server) return SHARED_SERVER;
  // The Java client sends back the other fields of a status.
  const given = body.only('ports', 'version', 'artifactId', 'groupId').get('ports').items();
  const wanted = given.map((port) => port.integer(0, 65_535) ?? port.mustBe('a port'));
  const bindAll = async (): Promise<ControlResponse> => {
    const ports = [];
    for (const port of wanted) ports.push(await server.bind(port));
    return { status: 200, body: { ports } };
  };
  return bindAll().catch((error: unknown) => ({ status: 400, body: messageOf(error) }));
}

export function stop({ server, log }: Engine): ControlResponse {
  if (!server) return SHARED_SERVER;
  log.info('Stopping, as the control API asked');
  // A stop waits for the requests under way, so this one cannot wait for the stop.
  setImmediate(() => void server.stop().catch((error: unknown) => log.error('The mock could not stop', error)));
  return { status: 200 };
}
