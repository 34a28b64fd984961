import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { BASIC, form, serveAdmin } from './support/admin.ts';
import { describeWith, startProcess, systemProgram, tempFolder } from './support/index.ts';

const smsd = await systemProgram('gammu-smsd');

const utf16 = (text: string) => Buffer.from(text, 'utf16le').swap16().toString('hex');

/** The dummy modem keeps its messages as files in Gammu's backup format. */
const onModem = (text: string, more = '') =>
  `[SMSBackup000]\nSMSC = "+15550100000"\nPDU = Deliver\nDateTime = 20260101T101112\nState = UnRead\n${more}` +
  `Number = "+15550100999"\nText00 = ${utf16(text)}\nCoding = Unicode\nFolder = 1\nLength = ${text.length}\nClass = -1\n`;

describeWith(smsd, 'gammu-smsd with its dummy modem', () => {
  test('sends what the API is given, and receives what the API lists', async () => {
    const spool = tempFolder({
      'modem/sms/1/1': onModem('Zażółć ', 'UDH = 050003070201\n'),
      'modem/sms/1/2': onModem('gęślą', 'UDH = 050003070202\n'),
    });
    for (const name of ['inbox', 'outbox', 'sent', 'error']) mkdirSync(join(spool, name));
    const settings = [
      `[gammu]\nmodel = dummy\nconnection = none\ndevice = ${spool}/modem`,
      '[smsd]\nservice = files\nlogfile = stdout\ndebuglevel = 1\ncommtimeout = 1\nchecksecurity = 0\ninboxformat = unicode',
      `inboxpath = ${spool}/inbox/\noutboxpath = ${spool}/outbox/\nsentsmspath = ${spool}/sent/\nerrorsmspath = ${spool}/error/\n`,
    ];
    writeFileSync(join(spool, 'smsdrc'), settings.join('\n'));
    const daemon = startProcess(smsd.path, ['-c', join(spool, 'smsdrc')], { env: { LC_ALL: 'C.UTF-8' } });
    const { json } = await serveAdmin({ properties: { 'admin.sms.gateway': 'gammu', 'admin.sms.gammu.path': spool } });

    const message = 'Grüße, 世界 😀';
    expect(await json('/api/1.0/sms/send', form({ to: '+1 555 010 0123', message }, BASIC))).toEqual({
      status: 200,
      message: 'OK',
    });
    await daemon.waitForOutput(new RegExp(`to "\\+15550100123" with text "${message}"[^]*Transmitted`));
    await expect
      .poll(async () => (await json('/api/1.0/sms/inbox', { headers: BASIC })).result, { timeout: 15_000 })
      .toMatchObject([
        { address: '+15550100123', body: message, is_incoming: false },
        { address: '+15550100999', body: 'Zażółć gęślą', is_incoming: true },
      ]);
    await daemon.stop();
  });
});
