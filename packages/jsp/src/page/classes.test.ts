import { expect, test } from 'vitest';
import { failureOf, render } from '../../../../test/support/jsp-pages.ts';

test('a class of the JDK that EL lacks fails by name, unless an attribute has that name', async () => {
  const page = '<%@ page import="java.time.Duration" %>${Duration.ZERO}';
  expect((await failureOf(page)).message).toContain("Java's class java.time.Duration is not there");
  expect(await render(page, {}, { model: { Duration: { ZERO: 0 } } })).toBe('0');
});

test('a numeric enum lists its numbers', async () => {
  const classes = { Role: { 0: 'GUEST', 1: 'ADMIN', GUEST: 0, ADMIN: 1 } };
  expect(await render('<%@ page import="Role" %>${Role.values()} ${Role.ADMIN}', {}, { classes })).toBe('[0, 1] 1');
});

test('an imported object that is no enum is not copied', async () => {
  const classes = { Counts: { VISITS: 0 } };
  await render('<%@ page import="Counts" %><% Counts.VISITS++ %>', {}, { classes });
  expect(classes.Counts.VISITS).toBe(1);
});

test('a browser can read a charset that the page writes with spaces', async () => {
  const page = '<%@ page contentType="text/html; charset = UTF-8" %>${pageContext.response.contentType}';
  expect(await render(page)).toMatch(/charset=UTF-8$/);
});
