import { contestantsFor, oneRequest } from '../harness/everyday.js';
import { FORM, replyToForm } from '../servers/everyday/work.js';

const headers = { 'Content-Type': 'application/x-www-form-urlencoded' };
const request = { method: 'POST', path: '/', headers, body: new URLSearchParams(FORM).toString() };

export default {
  title: 'a form of four fields',
  contestants: contestantsFor('form'),
  ...oneRequest(
    request,
    replyToForm((name) => FORM[name]),
  ),
  targets: [{ against: 'limit', atLeast: 0.75 }],
};
