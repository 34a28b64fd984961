import { HttpException } from 'tureen';

const SHORTEST_NUMBER = 9;
const LONGEST_TEXT = 160;

/** A number without the spaces and punctuation that people write in it. A sender's name stays as it is. */
export function plainNumber(address: string): string {
  const plain = address.replace(/[\s().-]/g, '');
  return /^\+?\d+$/.test(plain) ? plain : address;
}

/** A message that is fit to be sent. Fails with 400 and the reason otherwise. */
export function checkDraft(to: string | null, text: string | null): { to: string; text: string } {
  if (!to) throw new HttpException(400, 'The parameter to is missing.');
  if (!text) throw new HttpException(400, 'The parameter message is missing.');
  if (to.length < SHORTEST_NUMBER)
    throw new HttpException(400, `The number needs ${SHORTEST_NUMBER} characters or more.`);
  // A form decodes a + that was not escaped as a space. Dropping it would dial another number.
  const number = plainNumber(to.replace(/^ (?=[1-9]\d+$)/, '+'));
  if (!/^\+?\d{3,17}$/.test(number))
    throw new HttpException(400, 'The number must be up to 17 digits, perhaps after a +.');
  if (text.length > LONGEST_TEXT) {
    throw new HttpException(400, `The message has ${text.length} characters, and may have ${LONGEST_TEXT} at most.`);
  }
  if (text.includes('\0')) throw new HttpException(400, 'The message cannot contain a NUL.');
  return { to: number, text };
}
