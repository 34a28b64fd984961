export interface ControlResponse {
  readonly status: number;
  /** Text, or a value to send as JSON. */
  readonly body?: unknown;
  /** The type of a text that is not plain. */
  readonly contentType?: string;
}
