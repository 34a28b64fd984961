import type { MessageClasses } from '../messages/message-classes.ts';
import { ExpressRequest } from './request-additions.ts';
import { ExpressResponse } from './response-additions.ts';

/** Messages with those of Express's additions that middleware relies on. Express itself is not needed. */
export const EXPRESS_CLASSES: MessageClasses = { Request: ExpressRequest, Response: ExpressResponse };
