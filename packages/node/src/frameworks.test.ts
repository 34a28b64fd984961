import 'reflect-metadata';
import { text } from 'node:stream/consumers';
import { Body, Controller, Get, Module, Param, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import express from 'express';
import express4 from 'express4';
import Fastify from 'fastify';
import Koa from 'koa';
import { expect, test } from 'vitest';
import { tempFolder } from '../../../test/support/index.ts';
import { mount, postJson } from '../../../test/support/node.ts';

const files = tempFolder({ 'large.txt': 'x'.repeat(2e6), 'folder/index.html': 'index' });

const expressApp = (create) =>
  create()
    .use(create.static(files))
    .get('/items/:id', (req, res) => res.json({ id: req.params.id }))
    .post('/items', create.json(), (req, res) => res.status(201).json(req.body));

async function fastifyServer() {
  const app = Fastify()
    .get('/items/:id', ({ params }) => ({ id: params.id }))
    .post('/items', ({ body }, reply) => reply.code(201).send(body));
  await app.ready();
  return app.server;
}

async function nestServer() {
  class Items {
    one(id) {
      return { id };
    }
    add(body) {
      return body;
    }
  }
  class Application {}
  const { prototype } = Items;
  const decorate = (name, route, parameter) => {
    parameter(prototype, name, 0);
    route(prototype, name, Object.getOwnPropertyDescriptor(prototype, name));
  };
  decorate('one', Get(':id'), Param('id'));
  decorate('add', Post(), Body());
  Controller('items')(Items);
  Module({ controllers: [Items] })(Application);
  const app = await NestFactory.create(Application, { logger: false });
  await app.init();
  return app.getHttpServer();
}

const koaHandler = () =>
  new Koa()
    .use(async (context) => {
      const id = /^\/items\/(.+)/.exec(context.path)?.[1];
      if (id) context.body = { id: decodeURIComponent(id) };
      else if (context.method === 'POST')
        Object.assign(context, { status: 201, body: JSON.parse(await text(context.req)) });
    })
    .callback();

test.each([
  ['Express 5', () => expressApp(express), 'Cannot GET'],
  ['Express 4', () => expressApp(express4), 'Cannot GET'],
  ['Fastify', fastifyServer, 'Route GET:/missing not found'],
  ['NestJS', nestServer, 'Cannot GET'],
  ['Koa', koaHandler, 'Not Found'],
])('%s runs below a prefix, with its own routes, bodies and 404', async (_name, create, notFound) => {
  const { fetch, json, errors } = await mount(await create(), { pattern: '/api/*', options: { stripPrefix: true } });
  expect(await json('/api/items/a%2Fb')).toEqual({ id: 'a/b' });
  const made = await fetch('/api/items', postJson({ name: 'żurek' }));
  expect(made.status).toBe(201);
  expect(await made.json()).toEqual({ name: 'żurek' });
  const missing = await fetch('/api/missing');
  expect(missing.status).toBe(404);
  expect(await missing.text()).toContain(notFound);
  expect(errors()).toEqual([]);
});

test.each([express, express4])("Express's files stream, and its redirects keep the prefix: %#", async (create) => {
  const { fetch, text } = await mount(expressApp(create), { pattern: '/api/*', options: { stripPrefix: true } });
  expect(await text('/api/large.txt')).toHaveLength(2e6);
  expect(await text('/api/large.txt', { headers: { range: 'bytes=0-2' } })).toBe('xxx');
  expect((await fetch('/api/folder')).headers.get('location')).toBe('/api/folder/');
});
