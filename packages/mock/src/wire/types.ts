/** Text to match: equal, or else a regular expression over the whole value, in any case. `!` in front negates. */
export type StringPattern = string | { readonly value: string; readonly not?: boolean; readonly optional?: boolean };

/** Headers, parameters or cookies, in either of MockServer's spellings. */
export type NameValues<Value = string> =
  | Readonly<Record<string, Value | number | readonly (Value | number)[]>>
  | readonly { readonly name: Value; readonly values?: readonly Value[]; readonly value?: Value }[];

/** Java's names for units of time. */
export type TimeUnit = 'DAYS' | 'HOURS' | 'MINUTES' | 'SECONDS' | 'MILLISECONDS' | 'MICROSECONDS' | 'NANOSECONDS';

/** A wait before an action. */
export interface DelayDefinition {
  readonly timeUnit?: TimeUnit;
  readonly value: number;
}

/** A body with its kind spelled out. A response takes `STRING`, `JSON`, `XML` and `BINARY`. */
export type TypedBody = { readonly not?: boolean; readonly contentType?: string } & (
  | { readonly type: 'STRING'; readonly string: string; readonly subString?: boolean }
  | { readonly type: 'REGEX'; readonly regex: string }
  | { readonly type: 'JSON'; readonly json: unknown; readonly matchType?: 'STRICT' | 'ONLY_MATCHING_FIELDS' }
  | { readonly type: 'JSON_SCHEMA'; readonly jsonSchema: object | string }
  | { readonly type: 'JSON_PATH'; readonly jsonPath: string }
  | { readonly type: 'PARAMETERS'; readonly parameters: NameValues<StringPattern> }
  | { readonly type: 'XML'; readonly xml: string }
  | { readonly type: 'XPATH'; readonly xpath: string }
  | { readonly type: 'BINARY'; readonly base64Bytes: string }
);

/** Text, a typed body, or any other object or array as JSON. */
export type BodyDefinition = string | TypedBody | Readonly<Record<string, unknown>> | readonly unknown[];

/** Which requests are meant. Whatever is left out matches anything. */
export interface RequestDefinition {
  readonly method?: StringPattern;
  readonly path?: StringPattern;
  readonly pathParameters?: NameValues<StringPattern>;
  readonly queryStringParameters?: NameValues<StringPattern>;
  readonly headers?: NameValues<StringPattern>;
  readonly cookies?: NameValues<StringPattern>;
  readonly body?: BodyDefinition;
  readonly secure?: boolean;
}

/** A canned answer. */
export interface ResponseDefinition {
  readonly statusCode?: number;
  readonly reasonPhrase?: string;
  readonly headers?: NameValues;
  readonly cookies?: NameValues;
  readonly body?: BodyDefinition;
  readonly delay?: DelayDefinition;
}

/** Another server that answers instead. */
export interface ForwardDefinition {
  readonly host: string;
  readonly port?: number;
  readonly scheme?: 'HTTP' | 'HTTPS';
  readonly delay?: DelayDefinition;
}

/** A failure of the connection, after `responseBytes` (base64) if they are given. */
export interface ErrorDefinition {
  readonly dropConnection?: boolean;
  readonly responseBytes?: string;
  readonly delay?: DelayDefinition;
}

/** An expectation in MockServer's JSON. It has exactly one of the three actions. */
export interface ExpectationDefinition {
  readonly id?: string;
  readonly priority?: number;
  readonly httpRequest?: RequestDefinition;
  readonly httpResponse?: ResponseDefinition;
  readonly httpForward?: ForwardDefinition;
  readonly httpError?: ErrorDefinition;
  readonly times?: { readonly remainingTimes?: number; readonly unlimited?: boolean };
  readonly timeToLive?: { readonly timeUnit?: TimeUnit; readonly timeToLive?: number; readonly unlimited?: boolean };
}
