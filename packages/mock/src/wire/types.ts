/**
 * A pattern that matches an equal text, or else is a regular expression for the whole value. Case is ignored.
 * A leading `!` negates the pattern.
 */
export type StringPattern = string | { readonly value: string; readonly not?: boolean; readonly optional?: boolean };

/** A pattern that matches the values that are valid by a JSON schema. */
export interface SchemaPattern {
  readonly schema: object;
  readonly not?: boolean;
  readonly optional?: boolean;
}

/** Headers, parameters or cookies, in either of MockServer's two formats. */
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

/** A body with an explicit type. A response accepts `STRING`, `JSON`, `XML` and `BINARY`. */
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

/** A request matcher. An omitted field matches anything. */
export interface RequestDefinition {
  readonly method?: StringPattern;
  readonly path?: StringPattern;
  readonly pathParameters?: NameValues<StringPattern>;
  readonly queryStringParameters?: NameValues<StringPattern>;
  readonly headers?: NameValues<StringPattern>;
  readonly cookies?: NameValues<StringPattern>;
  readonly body?: BodyDefinition;
  readonly secure?: boolean;
  /** Whether the client asks to keep its connection open. */
  readonly keepAlive?: boolean;
  readonly protocol?: 'HTTP_1_1' | 'HTTP_2';
  /** Matches the requests that the other fields do not match. */
  readonly not?: boolean;
  /** An OpenAPI description, or its path. The matcher then matches its valid requests, and takes only `operationId`. */
  readonly specUrlOrPayload?: string | object;
  /** The operation of `specUrlOrPayload` to match. The default is any. */
  readonly operationId?: string;
}

/** A request matcher that may have a JSON schema in place of any pattern. */
export interface SchemaRequestDefinition extends Omit<
  RequestDefinition,
  'method' | 'path' | 'pathParameters' | 'queryStringParameters' | 'headers' | 'cookies'
> {
  readonly method?: StringPattern | SchemaPattern;
  readonly path?: StringPattern | SchemaPattern;
  readonly pathParameters?: NameValues<StringPattern | SchemaPattern>;
  readonly queryStringParameters?: NameValues<StringPattern | SchemaPattern>;
  readonly headers?: NameValues<StringPattern | SchemaPattern>;
  readonly cookies?: NameValues<StringPattern | SchemaPattern>;
}

/** A fixed response. */
export interface ResponseDefinition {
  readonly statusCode?: number;
  readonly reasonPhrase?: string;
  readonly headers?: NameValues;
  readonly cookies?: NameValues;
  readonly body?: BodyDefinition;
  readonly delay?: DelayDefinition;
  readonly connectionOptions?: ConnectionOptionsDefinition;
}

/** How a response is framed over HTTP/1, and what becomes of its connection. */
export interface ConnectionOptionsDefinition {
  readonly suppressContentLengthHeader?: boolean;
  readonly contentLengthHeaderOverride?: number;
  readonly suppressConnectionHeader?: boolean;
  readonly chunkSize?: number;
  readonly keepAliveOverride?: boolean;
  readonly closeSocket?: boolean;
  readonly closeSocketDelay?: DelayDefinition;
}

/** A template, as text or as a file in the expectations' folder. It makes a response, or a request to forward. */
export interface TemplateDefinition {
  readonly templateType: 'MUSTACHE' | 'VELOCITY' | 'JAVASCRIPT';
  readonly template?: string;
  readonly templateFile?: string;
  readonly delay?: DelayDefinition;
}

/** Changes to headers, parameters or cookies. `replace` changes only the names that are there. */
export interface ModifierDefinition {
  readonly add?: NameValues;
  readonly replace?: NameValues;
  readonly remove?: readonly string[];
}

/** Changes to a request before it is forwarded, and to its response. An override applies before a modifier. */
export interface OverrideDefinition {
  readonly requestOverride?: RequestDefinition & { readonly socketAddress?: Omit<ForwardDefinition, 'delay'> };
  readonly requestModifier?: {
    readonly path?: { readonly regex: string; readonly substitution?: string };
    readonly queryStringParameters?: ModifierDefinition;
    readonly headers?: ModifierDefinition;
    readonly cookies?: ModifierDefinition;
  };
  readonly responseOverride?: ResponseDefinition;
  readonly responseModifier?: { readonly headers?: ModifierDefinition; readonly cookies?: ModifierDefinition };
  /** The older name of `requestOverride`. */
  readonly httpRequest?: OverrideDefinition['requestOverride'];
  /** The older name of `responseOverride`. */
  readonly httpResponse?: ResponseDefinition;
  readonly delay?: DelayDefinition;
}

/** The server to which a matching request is forwarded. */
export interface ForwardDefinition {
  readonly host: string;
  readonly port?: number;
  readonly scheme?: 'HTTP' | 'HTTPS';
  readonly delay?: DelayDefinition;
}

/** A connection failure. If `responseBytes` (base64) is given, these bytes are sent first. */
export interface ErrorDefinition {
  readonly dropConnection?: boolean;
  readonly responseBytes?: string;
  readonly delay?: DelayDefinition;
}

/** An expectation in MockServer's JSON. It has exactly one action, such as `httpResponse`. */
export interface ExpectationDefinition {
  readonly id?: string;
  readonly priority?: number;
  readonly httpRequest?: RequestDefinition;
  readonly httpResponse?: ResponseDefinition;
  readonly httpForward?: ForwardDefinition;
  readonly httpError?: ErrorDefinition;
  readonly httpResponseTemplate?: TemplateDefinition;
  readonly httpForwardTemplate?: TemplateDefinition;
  readonly httpOverrideForwardedRequest?: OverrideDefinition;
  readonly times?: { readonly remainingTimes?: number; readonly unlimited?: boolean };
  readonly timeToLive?: { readonly timeUnit?: TimeUnit; readonly timeToLive?: number; readonly unlimited?: boolean };
}
