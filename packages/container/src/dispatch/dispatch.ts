import type { DispatcherType } from '@tureen/servlet-api';
import { UTF_8 } from '../base/http/charset.ts';
import { type ParameterMap, parseUrlencoded } from '../base/http/urlencoded.ts';
import { mergeParameters } from '../message/request-parameters.ts';
import type { RequestCycle } from './request-cycle.ts';
import type { ServletHolder, ServletMatch } from './servlet-holder.ts';

/** One pass of a request through filters to a servlet, with the paths and attributes that the request shows there. */
export class Dispatch {
  readonly cycle: RequestCycle;
  type: DispatcherType = 'REQUEST';
  /** The calling dispatch. Null for the first dispatch. */
  parent: Dispatch | null = null;
  servlet: ServletHolder;
  /** The route that the request's path methods show. An include shows its caller's route. */
  visibleMatch: ServletMatch;
  /** The route that selected this dispatch's servlet. A dispatch by name keeps its caller's route. */
  targetMatch: ServletMatch;
  method: string;
  requestURI: string;
  queryString: string | null;
  /** The `jakarta.servlet.*` attributes. Only this dispatch and its child dispatches can see them. */
  attributes: Map<string, unknown> | null = null;
  /** The query of the dispatcher's path. Its parameters come before the caller's parameters. */
  addedQuery: string | null = null;
  /**
   * Whether this dispatch shows a page in place of the requested resource. If so, the request's conditional and range
   * headers do not apply.
   */
  isSubstitute = false;
  /** The paths that a mounted application's router may take the request for. Null if no such router sees the request. */
  routerPaths: readonly string[] | null = null;
  #merged: readonly [inherited: ParameterMap, merged: ParameterMap] | null = null;

  constructor(cycle: RequestCycle, match: ServletMatch) {
    this.cycle = cycle;
    this.servlet = match.route.target;
    this.visibleMatch = this.targetMatch = match;
    this.method = cycle.exchange.head.method;
    this.requestURI = cycle.requestURI;
    this.queryString = cycle.queryString;
  }

  get depth(): number {
    return this.parent === null ? 0 : this.parent.depth + 1;
  }

  /** Whether the client requested this target. False if the application dispatched to the target's path. */
  get hasRequestedTarget(): boolean {
    return this.targetMatch === this.cycle.dispatch?.targetMatch;
  }

  get parameters(): ParameterMap {
    if (this.parent === null) return this.cycle.parameters.all;
    const inherited = this.parent.parameters;
    if (this.addedQuery === null) return inherited;
    if (this.#merged?.[0] !== inherited) {
      this.#merged = [inherited, mergeParameters(parseUrlencoded(this.addedQuery, UTF_8), inherited)];
    }
    return this.#merged[1];
  }

  /** Creates a child dispatch with the same paths and attributes, for the caller to change. */
  child(type: DispatcherType): Dispatch {
    const child = new Dispatch(this.cycle, this.visibleMatch);
    child.type = type;
    child.parent = this;
    child.targetMatch = this.targetMatch;
    child.method = this.method;
    child.isSubstitute = this.isSubstitute;
    child.requestURI = this.requestURI;
    child.queryString = this.queryString;
    child.attributes = new Map(this.attributes);
    return child;
  }
}
